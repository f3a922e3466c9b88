// Ppl.cs: libppl for C#, as a layer over ppl.h, whose comments say what each call does. Compile it together with
// the other .cs files of this folder. It needs only PplNative.cs; the rest add typed functions, objects and cancelling.
//
//     using (var ppl = new Ppl { Code = PplCode.Scr, Output = Console.Write })
//     {
//         ppl.Define("twice", 1, 1, call => call.Number(0) * 2);
//         ppl.Eval("write(twice(21));");
//     }
//
// Every status but `Ok` is thrown as a `PplException`. No exception passes through the library. One that
// leaves a host function fails the script, and is the `InnerException` of its error. One that leaves another
// callback stops the run, and is thrown again from the call that started it.
//
// `Dispose` frees a `Ppl` or a `PplProgram` at once. Without it, the garbage collector does so later.

using System;
using System.Collections.Generic;
using System.Globalization;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Text;

namespace LibPpl
{
    public enum PplStatus
    {
        Ok, Error, SyntaxError, Incomplete, Exit, Interrupted, StepLimit, MemoryLimit, DepthLimit, OutputClosed,
        Busy, Misuse, InternalError, TimeLimit,
    }

    public enum PplCode { Ppl, Scr }
    public enum PplKind { None, Number, Text, Reference }
    public enum PplInput { Line, Statement, Continuation, FileName }
    public enum PplEntryKind { Variable, Constant, Element, Array, Storage, Node }
    public enum PplWalk { Into, Over, Stop }
    public enum PplList { Commands, Libraries, Functions }
    [Flags] public enum PplTerminal { None = 0, Terminal = 1, ColorOutput = 2, ColorWarnings = 4 }

    /// <summary>A value. Numbers, strings and booleans convert to it; the default is no value.</summary>
    public struct PplValue
    {
        readonly double number;
        readonly string text;

        internal PplValue(PplKind kind, double number, string text, bool isString = false)
        {
            Kind = kind;
            IsString = isString;
            this.number = number;
            this.text = text;
        }

        public PplKind Kind { get; }
        /// <summary>Whether it stays a string in JSON even if it spells a number or <c>null</c>.</summary>
        internal bool IsString { get; }
        public string Text => text ?? (Kind == PplKind.Number ? Native.Text(number) : "");
        /// <summary>Whether it is a number, or came from the interpreter and spells one, as <c>007</c> does.</summary>
        public bool IsNumber => Kind == PplKind.Number || (Kind == PplKind.Text && !double.IsNaN(number));
        public double Number => IsNumber ? number : throw new FormatException($"`{Text}` is not a number");
        /// <summary>The value as a whole number, with all of its digits. <c>Number</c> keeps only 53 bits.</summary>
        public long Int64 => long.Parse(Text, NumberStyles.Float, CultureInfo.InvariantCulture);
        public override string ToString() => Text;

        /// <summary>For <c>Call</c>: the script's own variable, array, storage or node.</summary>
        public static PplValue Reference(string name) => new PplValue(PplKind.Reference, 0, name);

        public static implicit operator PplValue(double number) => new PplValue(PplKind.Number, number, null);
        // A double holds only 53 bits of an integer, so a larger one travels as its digits.
        public static implicit operator PplValue(long number) =>
            number >= -Exact && number <= Exact ? (PplValue)(double)number : Digits(number, number);
        public static implicit operator PplValue(ulong number) =>
            number <= Exact ? (PplValue)(double)number : Digits(number, number);
        // Without these, C# could not choose between the two above.
        public static implicit operator PplValue(int number) => (double)number;
        public static implicit operator PplValue(uint number) => (double)number;
        public static implicit operator PplValue(ushort number) => (double)number;
        public static implicit operator PplValue(byte number) => (double)number;
        public static implicit operator PplValue(decimal number) => Digits(number, (double)number);
        public static implicit operator PplValue(char character) => character.ToString();
        public static implicit operator PplValue(bool truth) =>
            new PplValue(PplKind.Text, double.NaN, truth ? "true" : "false");
        public static implicit operator PplValue(DateTime time) =>
            time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture);
        public static implicit operator PplValue(string text) =>
            new PplValue(text == null ? PplKind.None : PplKind.Text, double.NaN, text, true);

        const long Exact = 1L << 53;

        static PplValue Digits(IFormattable exact, double nearest) =>
            new PplValue(PplKind.Text, nearest, exact.ToString(null, CultureInfo.InvariantCulture));

        /// <summary>The caller disposes of it. With <c>marked</c>, a string gets the quote mark.</summary>
        internal Native.Value Lend(bool marked = false)
        {
            if (text == null || Kind == PplKind.Number) return new Native.Value { Kind = Kind, Number = number };
            IntPtr copy = Native.Copy(text, out int length);
            PplKind kind = marked && IsString ? Native.StringKind : Kind;
            return new Native.Value { Kind = kind, Text = copy, Length = (IntPtr)length };
        }
    }

    public sealed class PplFrame
    {
        public string Function { get; internal set; }
        public string File { get; internal set; }
        public int Line { get; internal set; }
        public int Column { get; internal set; }
    }

    public sealed class PplEntry
    {
        public PplEntryKind Kind { get; internal set; }
        public int Depth { get; internal set; }
        public int Index { get; internal set; }
        public string Name { get; internal set; }
        public PplValue Value { get; internal set; }
    }

    public sealed class PplItem
    {
        public string Name { get; internal set; }
        public string Aliases { get; internal set; }
        public string Group { get; internal set; }
        public string Usage { get; internal set; }
        public string Help { get; internal set; }
        public string Example { get; internal set; }
        public string ExampleOutput { get; internal set; }
    }

    /// <summary>A copy of a <c>ppl_error_t</c>.</summary>
    public sealed class PplException : Exception
    {
        internal PplException(IntPtr error, int exitCode, Exception cause)
            : base(Native.Text(Native.ppl_error_message(error)), cause)
        {
            Id = Native.ppl_error_id(error);
            Status = Native.ppl_error_status(error);
            Report = Native.Text(Native.ppl_error_report(error, 0));
            File = Native.Text(Native.ppl_error_file(error));
            Line = Native.ppl_error_line(error);
            Column = Native.ppl_error_column(error);
            ExitCode = exitCode;
            var frames = new List<PplFrame>();
            for (IntPtr next; (next = Native.ppl_error_frame(error, (IntPtr)frames.Count)) != IntPtr.Zero;)
                frames.Add(Marshal.PtrToStructure<Native.Frame>(next).Copy());
            Frames = frames;
        }

        public PplStatus Status { get; }
        public string Report { get; }
        public string File { get; }
        public int Line { get; }
        public int Column { get; }
        public int ExitCode { get; }
        public IReadOnlyList<PplFrame> Frames { get; }
        internal ulong Id { get; }
        internal Ppl Owner { get; set; }
    }

    /// <summary>A parsed text.</summary>
    public sealed class PplProgram : IDisposable
    {
        readonly Native.ProgramHandle owned;
        internal PplProgram(IntPtr program) { owned = new Native.ProgramHandle(program); }

        internal IntPtr Handle => owned.IsClosed ? IntPtr.Zero : owned.DangerousGetHandle();
        public void Dispose() => owned.Dispose();
    }

    /// <summary>A running host function. Its arguments count from 0, and can be assigned to.</summary>
    public sealed class PplCall
    {
        internal PplCall(Ppl ppl, int count)
        {
            Ppl = ppl;
            Count = count;
        }

        public Ppl Ppl { get; }
        public int Count { get; }

        public PplValue this[int index]
        {
            get => Ppl.Check(Native.ppl_arg(Ppl.Handle, (IntPtr)index, out var argument), ref argument);
            set { using (var given = value.Lend()) Ppl.Check(Native.ppl_set_arg(Ppl.Handle, (IntPtr)index, given)); }
        }

        public double Number(int index)
        {
            Ppl.Check(Native.ppl_arg_number(Ppl.Handle, (IntPtr)index, out double number));
            return number;
        }

        /// <summary>The name of an array, storage or node that was passed.</summary>
        public string Name(int index) =>
            Ppl.Check(Native.ppl_arg_name(Ppl.Handle, (IntPtr)index, out var name), ref name).Text;
    }

    /// <summary>An interpreter. Only <c>Interrupt</c> may be called while another thread uses it.</summary>
    public sealed partial class Ppl : IDisposable
    {
        /// <summary>For <c>Define</c>: no limit on the number of arguments.</summary>
        public const int Any = -1;

        readonly object freeing = new object();
        readonly Native.InterpreterHandle owned = new Native.InterpreterHandle();
        IntPtr handle => owned.DangerousGetHandle();
        // So that a call allocates nothing.
        readonly Dictionary<string, byte[]> spellings = new Dictionary<string, byte[]>();
        readonly PplCall[] calls = new PplCall[16];
        const int SpellingsKept = 256;
        // From a callback that is not a host function.
        ExceptionDispatchInfo thrown;
        // The latest from host functions, each with the id of the error that it became.
        readonly List<KeyValuePair<ulong, Exception>> causes = new List<KeyValuePair<ulong, Exception>>();
        const int CausesKept = 16;

        public Ppl()
        {
            if (handle == IntPtr.Zero) throw new InvalidOperationException("an interpreter cannot be made");
        }

        public static string Version => Native.Text(Native.ppl_version());

        /// <summary>The <c>ppl_t *</c>. It is valid for as long as this object can be reached.</summary>
        public IntPtr Handle => handle != IntPtr.Zero ? handle : throw new ObjectDisposedException("Ppl");

        /// <summary>While the interpreter is running this throws, and frees nothing.</summary>
        public void Dispose()
        {
            lock (freeing)
            {
                if (!owned.TryFree()) Check(PplStatus.Busy);
                owned.Dispose();
            }
        }

        public void Interrupt()
        {
            lock (freeing) Native.ppl_interrupt(handle);
        }

        public void InitRoot() => Check(Native.ppl_init_root(Handle));

        // Settings

        public PplCode Code
        {
            get
            {
                Check(Native.ppl_get_code(Handle, out PplCode code));
                return code;
            }
            set => Check(Native.ppl_set_code(Handle, value));
        }

        // For each limit, 0 is none.

        public ulong MaxSteps
        {
            get => Limit("max_steps");
            set => Check(Native.ppl_set_max_steps(Handle, value));
        }

        public ulong MaxMemory
        {
            get => Limit("max_memory");
            set => Check(Native.ppl_set_max_memory(Handle, (UIntPtr)value));
        }

        public uint MaxDepth
        {
            get => Limit("max_depth") > uint.MaxValue ? 0 : (uint)Limit("max_depth");
            set => Check(Native.ppl_set_max_depth(Handle, (UIntPtr)value));
        }

        /// <summary>How long each run may take. Past it, the run fails with <c>TimeLimit</c>.</summary>
        public TimeSpan Timeout
        {
            get
            {
                double ticks = Math.Round(GetProperty("max_time").Number * TimeSpan.TicksPerSecond);
                return ticks < long.MaxValue ? new TimeSpan((long)ticks) : TimeSpan.MaxValue;
            }
            set => Check(Native.ppl_set_max_time(
                Handle, value == System.Threading.Timeout.InfiniteTimeSpan ? 0 : value.TotalSeconds));
        }

        public bool Sandbox
        {
            get => GetProperty("sandbox").Text == "true";
            set => Check(Native.ppl_set_sandbox(Handle, value ? (byte)1 : (byte)0));
        }

        public bool Strict
        {
            get => GetProperty("strict").Text == "true";
            set => Check(Native.ppl_set_strict(Handle, value ? (byte)1 : (byte)0));
        }

        public bool Jit { set => Check(Native.ppl_set_jit(Handle, value ? (byte)1 : (byte)0)); }
        public bool JitReport { set => Check(Native.ppl_set_jit_report(Handle, value ? (byte)1 : (byte)0)); }
        public string CurrentDir { set => Check(Native.ppl_set_current_dir(Handle, Utf8(value))); }
        public string Home { set => Check(Native.ppl_set_home(Handle, Utf8(value))); }
        public string DefaultEncoding { set => Check(Native.ppl_set_encoding(Handle, Utf8(value))); }
        public void AddPluginDir(string folder) => Check(Native.ppl_add_plugin_dir(Handle, Utf8(folder)));
        public void Import(string name) => Check(Native.ppl_import(Handle, Utf8(name)));
        public PplValue GetProperty(string name) =>
            Check(Native.ppl_get_property(Handle, Utf8(name), out var fact), ref fact);

        // Output and input. Null disconnects.

        public Action<string> Output { set => Check(Native.ppl_set_output(Handle, OnWrite, Keep(value), OnFree)); }
        public Action<string> Warnings
        {
            set => Check(Native.ppl_set_warnings(Handle, OnWrite, Keep(value), OnFree));
        }

        /// <summary>Gives a line, or null at the end of input.</summary>
        public Func<PplInput, string> Input
        {
            set => Check(Native.ppl_set_input(Handle, OnRead, Keep(value), OnFree));
        }

        public void UseConsole()
        {
            Output = text => Console.Out.Write(text);
            Warnings = text => Console.Error.Write(text);
            Input = purpose => Console.In.ReadLine();
        }

        public void SetTerminal(PplTerminal flags, int columns, int rows) =>
            Check(Native.ppl_set_terminal(Handle, flags, columns, rows));

        // Running. A run gives its result.

        public PplValue Eval(string text) => Result(Native.ppl_eval(Handle, Utf8(text)));
        public PplValue Run(PplProgram program) => Result(Start(program));

        public PplValue RunFile(string path, params string[] arguments)
        {
            using (var texts = new Native.Texts())
                return Result(Native.ppl_run_file(Handle, Utf8(path), texts.Copy(arguments), Count(arguments)));
        }

        public PplProgram Parse(string text, string name = null)
        {
            Check(Native.ppl_parse(Handle, Utf8(text), Utf8(name), out IntPtr program));
            return new PplProgram(program);
        }

        public PplProgram ParseFile(string path, params string[] arguments)
        {
            IntPtr program;
            using (var texts = new Native.Texts())
                Check(Native.ppl_parse_file(Handle, Utf8(path), texts.Copy(arguments), Count(arguments), out program));
            return new PplProgram(program);
        }

        public void Interact(string text, string name = null, int line = 1) =>
            Check(Native.ppl_interact(Handle, Utf8(text), Utf8(name), line));

        public string Translate(string scr) =>
            Check(Native.ppl_translate(Handle, Utf8(scr), out var translation), ref translation).Text;

        // Data

        /// <summary>A variable.</summary>
        public PplValue this[string name]
        {
            get => Check(Native.ppl_get(Handle, Spelling(name), out var found), ref found);
            set { using (var given = value.Lend()) Check(Native.ppl_set(Handle, Spelling(name), given)); }
        }

        /// <summary>An element of an array, or a cell of a storage.</summary>
        public PplValue this[string name, params int[] indexes]
        {
            get => Check(
                Native.ppl_get_cell(Handle, Utf8(name), Sizes(indexes), Count(indexes), out var found), ref found);
            set
            {
                using (var given = value.Lend())
                    Check(Native.ppl_set_cell(Handle, Utf8(name), Sizes(indexes), Count(indexes), given));
            }
        }

        public int Length(string name)
        {
            Check(Native.ppl_length(Handle, Utf8(name), out IntPtr length));
            return (int)length;
        }

        public void MakeArray(string name, int length) =>
            Check(Native.ppl_make_array(Handle, Utf8(name), (IntPtr)length));

        public void MakeStorage(string name, params int[] sizes) =>
            Check(Native.ppl_make_storage(Handle, Utf8(name), Sizes(sizes), Count(sizes)));

        // Functions

        public void Define(string name, int least, int most, Func<PplCall, PplValue> function, string help = null)
        {
            if (function == null) throw new ArgumentNullException(nameof(function));
            Register(name, least, most, help, call =>
            {
                using (var given = function(call).Lend()) return Native.ppl_return(handle, given);
            });
        }

        /// <summary>The same for a function that gives no value.</summary>
        public void DefineAction(string name, int least, int most, Action<PplCall> action, string help = null) =>
            Define(name, least, most, call => { action(call); return default(PplValue); }, help);

        public PplValue Call(string name, params PplValue[] arguments)
        {
            var given = new Native.Value[arguments.Length];
            try
            {
                for (int at = 0; at < given.Length; at++) given[at] = arguments[at].Lend();
                return Result(Native.ppl_call(Handle, Spelling(name), given, Count(given)));
            }
            finally
            {
                foreach (Native.Value argument in given) argument.Dispose();
            }
        }

        // These need no array for their arguments.
        public PplValue Call(string name, PplValue a) => Result(Start(name, 1, false, a));
        public PplValue Call(string name, PplValue a, PplValue b) => Result(Start(name, 2, false, a, b));
        public PplValue Call(string name, PplValue a, PplValue b, PplValue c) => Result(Start(name, 3, false, a, b, c));

        public PplValue ResultArg(int index) =>
            Check(Native.ppl_result_arg(Handle, (IntPtr)index, out var argument), ref argument);

        // Looking around

        /// <summary>A null name is all of Global.</summary>
        public void Walk(string name, Func<PplEntry, PplWalk> visit)
        {
            Native.EntryFn each = (entry, user) =>
                Contain(PplWalk.Stop, () => visit(Marshal.PtrToStructure<Native.Entry>(entry).Copy()));
            Check(Native.ppl_walk(Handle, Utf8(name), each, IntPtr.Zero));
        }

        public IReadOnlyList<PplItem> List(PplList what, string scope = null)
        {
            var items = new List<PplItem>();
            Native.ItemFn each = (item, user) =>
                Contain(false, () => { items.Add(Marshal.PtrToStructure<Native.Item>(item).Copy()); return true; });
            Check(Native.ppl_list(Handle, what, Utf8(scope), each, IntPtr.Zero));
            return items;
        }

        internal void Check(PplStatus status)
        {
            ExceptionDispatchInfo pending = thrown;
            thrown = null;
            pending?.Throw();
            if (status == PplStatus.Ok) return;
            IntPtr error = Native.ppl_last_error(handle);
            ulong id = Native.ppl_error_id(error);
            Exception cause = null;
            lock (causes)
                foreach (var known in causes)
                    if (known.Key == id) cause = known.Value;
            int exitCode = status == PplStatus.Exit ? Native.ppl_exit_code(handle) : 0;
            throw new PplException(error, exitCode, cause) { Owner = this };
        }

        internal PplValue Check(PplStatus status, ref Native.Value value)
        {
            Check(status);
            return value.Copy();
        }

        PplStatus Start(PplProgram program)
        {
            PplStatus status = Native.ppl_run(Handle, program.Handle);
            GC.KeepAlive(program);
            return status;
        }

        PplStatus Start(
            string name, int count, bool marked, PplValue a, PplValue b = default(PplValue),
                PplValue c = default(PplValue))
        {
            var given = new Native.ThreeValues();
            try
            {
                given.A = a.Lend(marked);
                given.B = b.Lend(marked);
                given.C = c.Lend(marked);
                return Native.ppl_call(Handle, Spelling(name), ref given, (IntPtr)count);
            }
            finally
            {
                given.A.Dispose();
                given.B.Dispose();
                given.C.Dispose();
            }
        }

        void Register(string name, int least, int most, string help, Func<PplCall, PplStatus> answer) => Check(
            Native.ppl_register_function(Handle, Utf8(name), least, most, Utf8(help), OnCall, Keep(answer), OnFree));

        ulong Limit(string name)
        {
            PplValue limit = GetProperty(name);
            return ulong.TryParse(limit.Text, out ulong exact) ? exact
                : limit.Number < ulong.MaxValue ? (ulong)limit.Number : ulong.MaxValue;
        }

        byte[] Spelling(string name)
        {
            if (name == null) return null;
            lock (spellings)
            {
                if (spellings.TryGetValue(name, out byte[] known)) return known;
                if (spellings.Count == SpellingsKept) spellings.Clear();
                return spellings[name] = Utf8(name);
            }
        }

        PplValue Result(PplStatus status)
        {
            Check(status);
            return Check(Native.ppl_result(handle, out var result), ref result);
        }

        static byte[] Utf8(string text) => Native.Utf8(text);
        static IntPtr Count(Array items) => (IntPtr)items.Length;
        static IntPtr[] Sizes(int[] numbers) => Array.ConvertAll(numbers, number => (IntPtr)number);

        // A callback's user data is a weak GCHandle to one of these: a strong one would keep its interpreter
        // from ever being collected. `owned` holds it until the library lets go.
        sealed class Callback
        {
            public Ppl Owner;
            public Delegate Code;
            public readonly Native.Texts LatestLine = new Native.Texts();

            public static Callback Of(IntPtr user) => (Callback)GCHandle.FromIntPtr(user).Target;
        }

        IntPtr Keep(Delegate code)
        {
            var callback = new Callback { Owner = this, Code = code };
            lock (owned.Callbacks) owned.Callbacks.Add(callback);
            return GCHandle.ToIntPtr(GCHandle.Alloc(callback, GCHandleType.WeakTrackResurrection));
        }

        // Static, because the library keeps their addresses.
        static readonly Native.FinalizerFn OnFree = user =>
        {
            Callback own = Callback.Of(user);
            own.LatestLine.Dispose();
            lock (own.Owner.owned.Callbacks) own.Owner.owned.Callbacks.Remove(own);
            GCHandle.FromIntPtr(user).Free();
        };

        static readonly Native.WriteFn OnWrite = (text, length, user) => Callback.Of(user).Owner.Contain<byte>(0, () =>
        {
            ((Action<string>)Callback.Of(user).Code)?.Invoke(Native.Text(text, (int)length));
            return 1;
        });

        static readonly Native.ReadFn OnRead = (purpose, user) => Callback.Of(user).Owner.Contain(IntPtr.Zero, () =>
        {
            Callback own = Callback.Of(user);
            own.LatestLine.Dispose();
            string line = ((Func<PplInput, string>)own.Code)?.Invoke(purpose);
            return line == null ? IntPtr.Zero : own.LatestLine.Copy(line);
        });

        static readonly Native.HostFn OnCall = (ppl, count, user) =>
            Callback.Of(user).Owner.Answer((Func<PplCall, PplStatus>)Callback.Of(user).Code, (int)count);

        // Runs host code for the library. If it throws, the run is stopped.
        T Contain<T>(T otherwise, Func<T> code)
        {
            try
            {
                return thrown == null ? code() : otherwise;
            }
            catch (Exception error)
            {
                thrown = ExceptionDispatchInfo.Capture(error);
                Native.ppl_interrupt(handle);
                return otherwise;
            }
        }

        PplStatus Answer(Func<PplCall, PplStatus> answer, int count)
        {
            try
            {
                if (count >= calls.Length) return answer(new PplCall(this, count));
                return answer(calls[count] ?? (calls[count] = new PplCall(this, count)));
            }
            catch (PplException error) when (error.Line > 0 && error.Owner == this && error.Id == LatestErrorId)
            {
                // The library's own error goes on as it is, with its place and frames.
                return error.Status;
            }
            catch (Exception error)
            {
                PplStatus status = Native.ppl_fail(handle, Encoding.UTF8.GetBytes(error.Message + "\0"));
                lock (causes)
                {
                    if (causes.Count == CausesKept) causes.RemoveAt(0);
                    causes.Add(new KeyValuePair<ulong, Exception>(LatestErrorId, error));
                }
                return status;
            }
        }

        ulong LatestErrorId => Native.ppl_error_id(Native.ppl_last_error(handle));
    }
}
