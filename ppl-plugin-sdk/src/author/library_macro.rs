/// Declares a library: its name and help, then each function with its help and an example.
///
/// ```
/// use ppl_plugin_sdk::{Array, Host, Rest, Result, State, fail};
///
/// #[derive(Default)]
/// struct Total(f64);
///
/// ppl_plugin_sdk::library! {
///     /// A running total.
///     library Till;
///
///     /// Adds amounts and gives the total so far.
///     #[example("write(Till.Add(2)(3));", "5")]
///     fn Add(total: State<Total>, amounts: Rest<f64>) -> f64 {
///         total.0 += amounts.iter().sum::<f64>();
///         total.0
///     }
///
///     /// Prints the first element of an array.
///     #[example("array a[] = {7}; Till.First(a);", "7")]
///     fn First(host: &Host, items: Array) -> Result<()> {
///         if items.is_empty() {
///             fail!("the array is empty");
///         }
///         host.print_line(&items.get(0)?.text())
///     }
/// }
/// # fn main() {}
/// ```
///
/// | parameter type | takes |
/// | --- | --- |
/// | `f64`, `i32`, `i64`, `u32`, `u64`, `usize`, `bool` | one argument, checked |
/// | `&str`, `String`, [`Text`](crate::Text), [`Value`](crate::Value) | any one argument |
/// | [`Array`](crate::Array), [`Node`](crate::Node), [`Storage`](crate::Storage) | one that exists, or its name |
/// | [`Data`](crate::Data) | any one argument, as the value, array, node or storage that it is |
/// | [`Function`](crate::Function) | a function's name, a method's path or a delegate |
/// | [`Name`](crate::Name) | the name of data to find, set, fill or create |
/// | `Option<T>`, [`Rest<T>`](crate::Rest) | one more argument if there is one; all the remaining ones |
/// | [`&Host`](crate::Host), [`State<T>`](crate::State) | no argument |
///
/// A function returns any [`Output`](crate::Output), and may name one lifetime to return a part of an
/// argument: `fn Trim<'a>(text: &'a str) -> &'a str`. The attributes, all optional, go in this order after
/// the doc comment:
///
/// | attribute | on | meaning |
/// | --- | --- | --- |
/// | `#[on_import(f)]` | the library | `fn f(&Host) -> Result<()>` runs when an interpreter imports it |
/// | `#[on_close(f)]` | the library | `fn f(&Host)` runs before its state is dropped |
/// | `#[example(script, output)]` | a function | scr text and what it prints; leave out an output that varies |
/// | `#[runs("ext")]` | a function | it runs `*.ext` files, given the file and the script's arguments |
/// | `#[named("Normal.CDF")]` | a function | its name in scripts, where that is no name in Rust |
/// | `#[primitive(Floor)]` | a function | it is that primitive, so the interpreter may do the work itself |
///
/// The primitives are `SquareRoot`, `Floor`, `Ceiling`, `Truncate`, `Absolute`, `Minimum`, `Maximum`, `CharacterAt`
/// and `Join`.
/// A function whose parameters are all numbers, texts, values and names also gets a quicker, typed entry.
///
/// The macro defines the static `PLUGIN`, for [`TestHost`](crate::testing::TestHost) and for hosts that
/// link the library in.
#[macro_export]
macro_rules! library {
    (
        $(#[doc = $library_help:literal])*
        $(#[on_import($on_import:path)])?
        $(#[on_close($on_close:path)])?
        library $library:ident;
        $(
            $(#[doc = $help:literal])*
            $(#[example($script:expr $(, $output:expr)? $(,)?)])?
            $(#[runs($($extension:literal),+)])?
            $(#[named($script_name:literal)])?
            $(#[primitive($primitive:ident)])?
            fn $name:ident $(<$life:lifetime>)? ($($parameter:ident: $type:ty),* $(,)?) $(-> $result:ty)?
            $body:block
        )*
    ) => {
        /// The library's entry point.
        #[unsafe(export_name = concat!("ppl_plugin_", stringify!($library)))]
        pub static PLUGIN: $crate::Plugin = {
            // The functions are members of a type so that their names cannot hide the author's own.
            struct DeclaredLibrary;

            #[allow(non_snake_case, unused_mut, clippy::too_many_arguments, clippy::needless_lifetimes)]
            impl DeclaredLibrary {
                $(#[inline] fn $name $(<$life>)? ($(mut $parameter: $type),*) $(-> $result)? $body)*
            }

            #[allow(clippy::nonminimal_bool, non_snake_case)]
            #[allow(unused_parens, clippy::extra_unused_lifetimes, clippy::let_unit_value, clippy::unit_arg)]
            impl $crate::expansion::Library for DeclaredLibrary {
                const NAME: &'static str = stringify!($library);
                const HELP: &'static str = concat!($($library_help, "\n"),*);
                const FUNCTIONS: &'static [$crate::expansion::Declaration] = &[$({
                    const fn declaration $(<$life>)? () -> $crate::expansion::Declaration {
                        $crate::expansion::Declaration {
                            name: [$($script_name,)? stringify!($name)][0],
                            help: concat!($($help, "\n"),*),
                            example: &[$($script, $($output)?)?],
                            extensions: &[$($($extension),+)?],
                            parameters: const {
                                &[$((
                                    stringify!($parameter),
                                    <$type as $crate::expansion::Parameter>::TAKES,
                                    <$type as $crate::expansion::Parameter>::TYPE,
                                )),*]
                            },
                            typed: if true $(&& <$type as $crate::expansion::Parameter>::FITS_TYPED_CALL)* {
                                Some(typed)
                            } else {
                                None
                            },
                            primitive: &[$($crate::expansion::Primitive::$primitive)?],
                            run,
                            shortcut: if <[&str]>::len(&[$(stringify!($parameter)),*]) <= 2
                                && <($($result)?) as $crate::Output>::TO_NUMBER.is_some()
                                $(&& <$type as $crate::expansion::Parameter>::FROM_NUMBER.is_some())*
                            {
                                Some(shortcut)
                            } else {
                                None
                            },
                        }
                    }

                    #[allow(unused_mut, unused_variables)]
                    unsafe extern "C" fn run(
                        call: *mut $crate::abi::Call,
                        state: *mut (),
                        arguments: *const $crate::abi::RawValue,
                        count: usize,
                    ) -> $crate::abi::Status {
                        fn body<'call>(host: &'call $crate::Host<'call>) -> $crate::Result<()> {
                            let mut next = 0_usize;
                            let result = DeclaredLibrary::$name($(
                                $crate::expansion::Parameter::take(host, &mut next, stringify!($parameter))?
                            ),*);
                            $crate::Output::give(result, host)
                        }
                        // SAFETY: the host's arguments are passed on unchanged.
                        unsafe { $crate::expansion::run(call, state, arguments, count, body) }
                    }

                    #[allow(unused_mut, unused_variables)]
                    unsafe extern "C" fn typed(
                        call: *mut $crate::abi::Call,
                        state: *mut (),
                        arguments: *const $crate::abi::BareValue,
                        count: usize,
                        result: *mut $crate::abi::RawValue,
                    ) -> $crate::abi::Status {
                        #[inline(always)]
                        fn body<'call>(
                            host: &'call $crate::Host<'call>,
                            arguments: &'call [$crate::expansion::Bare<'call>],
                        ) -> Option<$crate::Result<$crate::expansion::Borrowed<'call>>> {
                            let mut next = 0_usize;
                            let result = DeclaredLibrary::$name($({
                                let $parameter = $crate::expansion::Parameter::take_bare(host, arguments, &mut next);
                                $parameter?
                            }),*);
                            Some($crate::Output::give_bare(result, host))
                        }
                        // SAFETY: the host's arguments are passed on unchanged.
                        unsafe { $crate::expansion::run_typed(call, state, arguments, count, result, body) }
                    }

                    #[allow(unused_mut, unused_variables)]
                    unsafe extern "C" fn shortcut(a: f64, b: f64, result: *mut f64) -> bool {
                        fn body $(<$life>)? (numbers: [f64; 2]) -> Option<f64> {
                            let mut numbers = numbers.into_iter();
                            Some(<($($result)?) as $crate::Output>::TO_NUMBER?(DeclaredLibrary::$name($(
                                <$type as $crate::expansion::Parameter>::FROM_NUMBER?(numbers.next()?)
                            ),*)))
                        }
                        // SAFETY: the host passes a place for the result.
                        unsafe { $crate::expansion::run_shortcut(result, || body([a, b])) }
                    }

                    declaration()
                }),*];

                fn on_import(_host: &$crate::Host) -> $crate::Result<()> {
                    $($on_import(_host)?;)?
                    Ok(())
                }

                fn on_close(_host: &$crate::Host) {
                    $($on_close(_host);)?
                }
            }

            $crate::expansion::start::<DeclaredLibrary>()
        };
    };
}
