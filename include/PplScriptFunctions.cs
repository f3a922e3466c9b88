// Calling a script's functions with C#'s types, by name or as delegates.

using System;
using System.Collections.Concurrent;
using System.Linq;
using System.Linq.Expressions;
using System.Reflection;

namespace LibPpl
{
    public sealed partial class Ppl
    {
        // The finalizer's thread may not enter an interpreter that is in use, so the next handle's maker releases
        // these.
        internal readonly ConcurrentQueue<ulong> Abandoned = new ConcurrentQueue<ulong>();

        /// <summary>The function gets copies of the arguments, and its result is copied back.</summary>
        public T Call<T>(string name, params object[] arguments) => Result<T>(
            WithArguments(arguments, given => Native.ppl_call(Handle, Spelling(name), given, Count(given))));

        // These box nothing.
        public T Call<T>(string name, PplValue a) => Result<T>(Start(name, 1, true, a));
        public T Call<T>(string name, PplValue a, PplValue b) => Result<T>(Start(name, 2, true, a, b));
        public T Call<T>(string name, PplValue a, PplValue b, PplValue c) => Result<T>(Start(name, 3, true, a, b, c));


        /// <summary>A function, method or delegate of the script, such as <c>Func&lt;double, double&gt;</c>.</summary>
        public TDelegate GetFunction<TDelegate>(string name) where TDelegate : class
        {
            if (typeof(TDelegate).BaseType != typeof(MulticastDelegate))
                throw new ArgumentException($"{typeof(TDelegate).Name} is not the type of a delegate");
            Check(Native.ppl_get_function(Handle, Utf8(name), out ulong function));
            return (TDelegate)(object)new ScriptFunction(this, function).As(typeof(TDelegate));
        }

        internal T CallHandle<T>(ulong function, object[] arguments) => Result<T>(
            WithArguments(arguments, given => Native.ppl_call_handle(Handle, function, given, Count(given))));

        PplStatus WithArguments(object[] arguments, Func<Native.Value[], PplStatus> call)
        {
            // C# takes a lone null, or a lone array of strings or objects, for the list of arguments.
            if (arguments?.GetType() != typeof(object[])) arguments = new object[] { arguments };
            var given = new Given[arguments.Length];
            try
            {
                for (int at = 0; at < given.Length; at++) given[at] = Give(arguments[at], 0);
                return call(Array.ConvertAll(given, argument => argument.Value));
            }
            finally
            {
                foreach (Given argument in given) argument.Dispose();
            }
        }
    }

    /// <summary>The target of a delegate that calls a script. It owns the function's handle.</summary>
    sealed class ScriptFunction
    {
        static readonly ConcurrentDictionary<Type, Func<ScriptFunction, Delegate>> Makers =
            new ConcurrentDictionary<Type, Func<ScriptFunction, Delegate>>();
        readonly Ppl ppl;
        readonly ulong function;

        public ScriptFunction(Ppl ppl, ulong function)
        {
            this.ppl = ppl;
            this.function = function;
            while (ppl.Abandoned.TryDequeue(out ulong unused)) Native.ppl_release(ppl.Handle, unused);
        }

        ~ScriptFunction() { ppl.Abandoned.Enqueue(function); }

        public Delegate As(Type type) => Makers.GetOrAdd(type, Maker)(this);

        public T Call<T>(object[] arguments)
        {
            T result = ppl.CallHandle<T>(function, arguments);
            GC.KeepAlive(this);
            return result;
        }

        // Compiles `target => (a, b) => target.Call<R>(new object[] { a, b })`.
        static Func<ScriptFunction, Delegate> Maker(Type type)
        {
            MethodInfo invoke = type.GetMethod("Invoke");
            if (invoke == null || invoke.GetParameters().Any(it => it.ParameterType.IsByRef))
                throw Ppl.Unfit(type, "use a Func or an Action");
            ParameterExpression target = Expression.Parameter(typeof(ScriptFunction));
            ParameterExpression[] parameters =
                Array.ConvertAll(invoke.GetParameters(), it => Expression.Parameter(it.ParameterType));
            Type result = invoke.ReturnType == typeof(void) ? typeof(PplValue) : invoke.ReturnType;
            Expression arguments = Expression.NewArrayInit(typeof(object),
                parameters.Select(it => Expression.Convert(it, typeof(object))));
            Expression call = Expression.Call(target, nameof(Call), new[] { result }, arguments);
            return Expression.Lambda<Func<ScriptFunction,
                Delegate>>(Expression.Lambda(type, call, parameters), target).Compile();
        }
    }
}
