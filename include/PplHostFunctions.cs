// Typed delegates as functions of a script, and a class's methods as a library.

using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using System.Linq.Expressions;
using System.Reflection;

namespace LibPpl
{
    public sealed partial class Ppl
    {
        /// <summary>The delegate's parameters say how many arguments the function takes, and of which types.</summary>
        public void Define(string name, Delegate function, string help = null)
        {
            if (function == null) throw new ArgumentNullException(nameof(function));
            MethodInfo invoke = function.GetType().GetMethod("Invoke");
            // Only the method behind a delegate knows the parameters' names and defaults.
            ParameterInfo[] declared = function.Method.GetParameters();
            if (!declared.Select(it => it.ParameterType)
                .SequenceEqual(invoke.GetParameters().Select(it => it.ParameterType)))
                declared = invoke.GetParameters();
            Register(name, help, new[] { new HostMethod(name, function, invoke, declared) });
        }

        // Before C# 10, a lambda needs these to have a type.
        public void Define<R>(string name, Func<R> function, string help = null) =>
            Define(name, (Delegate)function, help);
        public void Define<A, R>(string name, Func<A, R> function, string help = null) =>
            Define(name, (Delegate)function, help);
        public void Define<A, B, R>(string name, Func<A, B, R> function, string help = null) =>
            Define(name, (Delegate)function, help);
        public void Define<A, B, C, R>(string name, Func<A, B, C, R> function, string help = null) =>
            Define(name, (Delegate)function, help);
        public void Define<A, B, C, D, R>(string name, Func<A, B, C, D, R> function, string help = null) =>
            Define(name, (Delegate)function, help);
        public void Define<A, B, C, D, E, R>(string name, Func<A, B, C, D, E, R> function, string help = null) =>
            Define(name, (Delegate)function, help);
        public void Define(string name, Action action, string help = null) => Define(name, (Delegate)action, help);
        public void Define<A>(string name, Action<A> action, string help = null) =>
            Define(name, (Delegate)action, help);
        public void Define<A, B>(string name, Action<A, B> action, string help = null) =>
            Define(name, (Delegate)action, help);
        public void Define<A, B, C>(string name, Action<A, B, C> action, string help = null) =>
            Define(name, (Delegate)action, help);
        public void Define<A, B, C, D>(string name, Action<A, B, C, D> action, string help = null) =>
            Define(name, (Delegate)action, help);
        public void Define<A, B, C, D, E>(string name, Action<A, B, C, D, E> action, string help = null) =>
            Define(name, (Delegate)action, help);

        /// <summary>
        /// Offers an object's public methods as <c>name.Method</c> or, given a <c>Type</c>, its static ones. Left out
        /// are properties, generic methods, <c>Dispose</c>, and all that the class inherits from the framework.
        /// </summary>
        public void AddLibrary(string name, object library)
        {
            if (library == null) throw new ArgumentNullException(nameof(library));
            if (string.IsNullOrEmpty(name) || name.IndexOf('.') >= 0)
                throw new ArgumentException($"`{name}` cannot be the name of a library", nameof(name));
            Type type = library as Type ?? library.GetType();
            BindingFlags wanted =
                BindingFlags.Public | BindingFlags.Static | (library is Type ? 0 : BindingFlags.Instance);
            var groups = type.GetMethods(wanted).Where(method => IsOffered(method, type)).GroupBy(method => method.Name)
                .ToList();
            if (groups.Count == 0)
                throw new ArgumentException($"{type.Name} has no public method to offer", nameof(library));
            foreach (var group in groups)
            {
                string full = $"{name}.{group.Key}";
                string help = group.Select(it => it.GetCustomAttribute<DescriptionAttribute>()?.Description)
                    .FirstOrDefault(it => it != null);
                Register(full, help, group.Select(it => new HostMethod(full, library, it, it.GetParameters())));
            }
        }

        static bool IsOffered(MethodInfo method, Type type)
        {
            Type origin = method.GetBaseDefinition().DeclaringType;
            bool isOwn = origin != typeof(object)
                && (method.DeclaringType == type || !Record.IsFramework(method.DeclaringType));
            return isOwn && !method.IsSpecialName && !method.ContainsGenericParameters && method.Name != "Dispose"
                && method.Name[0] != '<' && method.GetParameters().All(it => !it.ParameterType.IsPointer);
        }

        void Register(string name, string help, IEnumerable<HostMethod> overloads)
        {
            HostMethod[] all = overloads.OrderBy(method => method.Looseness).ToArray();
            int most = all.Max(method => method.Most);
            help = string.Join("\n", all.Select(method => method.Usage).Concat(new[] { help }.Where(it => it != null)));
            Register(name, all.Min(method => method.Least), most == int.MaxValue ? Any : most, help,
                call => (all.Length == 1 ? all[0] : Choose(all, call)).Answer(call));
        }

        // If none fits, the first that takes so many arguments says why.
        static HostMethod Choose(HostMethod[] overloads, PplCall call)
        {
            HostMethod[] counted =
                Array.FindAll(overloads, method => method.Least <= call.Count && call.Count <= method.Most);
            if (counted.Length == 0)
                throw new ArgumentException(
                    "the arguments fit none of " + string.Join(", ", overloads.Select(it => it.Usage)));
            return counted.Length == 1 ? counted[0] : Array.Find(counted, method => method.Fits(call)) ?? counted[0];
        }

        // What a HostMethod's compiled code calls.

        internal T Argument<T>(int index, string place)
        {
            try
            {
                if (Scalar<T>.Read == null) return (T)Argument(index, typeof(T));
                return Scalar<T>.Read(Check(Native.ppl_arg(Handle, (IntPtr)index, out var argument), ref argument));
            }
            catch (PplConversionException error)
            {
                error.Place = place;
                throw;
            }
        }

        internal object Argument(int index, Type type)
        {
            if (typeof(Delegate).IsAssignableFrom(type))
            {
                Check(Native.ppl_arg_function(Handle, (IntPtr)index, out ulong function));
                return new ScriptFunction(this, function).As(type);
            }
            PplValue single = Check(Native.ppl_arg(Handle, (IntPtr)index, out var argument), ref argument);
            ulong data = 0;
            if (!Scalar.Is(type) && Native.ppl_arg_handle(Handle, (IntPtr)index, out data) != PplStatus.Ok) data = 0;
            return Take(single, data, type, 0);
        }

        internal T[] Rest<T>(int from, int count, string place) =>
            Enumerable.Range(from, Math.Max(0, count - from)).Select(index => Argument<T>(index, place)).ToArray();

        internal void Assign<T>(int index, T value)
        {
            using (Given given = Give(value)) Check(Native.ppl_set_arg(Handle, (IntPtr)index, given.Value));
        }

        internal PplStatus Return<T>(T value)
        {
            using (Given given = Give(value)) return Native.ppl_return(Handle, given.Value);
        }

        Given Give<T>(T value) =>
            Scalar<T>.Write == null ? Give(value, 0) : new Given { Value = Scalar<T>.Write(value).Lend(true) };
    }

    /// <summary>A method, with code that reads its arguments, calls it, and hands back what it gives.</summary>
    sealed class HostMethod
    {
        readonly string name;
        readonly ParameterInfo[] parameters;
        readonly Lazy<Func<PplCall, PplStatus>> compiled;

        public HostMethod(string name, object target, MethodInfo method, ParameterInfo[] parameters)
        {
            this.name = name;
            this.parameters = parameters;
            compiled = new Lazy<Func<PplCall, PplStatus>>(() => Compile(target, method));
        }

        public int Least => parameters.Count(it => !it.IsOptional && !IsRest(it));
        public int Most => parameters.Any(IsRest) ? int.MaxValue : parameters.Length;
        public string Usage =>
            $"{name}({string.Join(", ", parameters.Select(it => it.Name + (IsRest(it) ? "..." : "")))})";
        /// <summary>Every value is a text and most are numbers, so the overloads that take those are tried
        /// last.</summary>
        public int Looseness => parameters.Select(TypeOf).Sum(type =>
            type == typeof(object) ? 3 : type == typeof(string)
                ? 2 : type == typeof(double) || type == typeof(float) || type == typeof(decimal) ? 1 : 0);

        public PplStatus Answer(PplCall call) => compiled.Value(call);

        public bool Fits(PplCall call)
        {
            try
            {
                foreach (ParameterInfo parameter in parameters.Take(call.Count).Where(it => !it.IsOut && !IsRest(it)))
                    call.Ppl.Argument(parameter.Position, TypeOf(parameter));
                return true;
            }
            catch (Exception error) when (error is PplConversionException || error is PplException)
            {
                return false;
            }
        }

        static bool IsRest(ParameterInfo parameter) => parameter.IsDefined(typeof(ParamArrayAttribute), false);
        static Type TypeOf(ParameterInfo it) =>
            it.ParameterType.IsByRef ? it.ParameterType.GetElementType() : it.ParameterType;

        Func<PplCall, PplStatus> Compile(object target, MethodInfo method)
        {
            ParameterExpression call = Expression.Parameter(typeof(PplCall));
            Expression ppl = Expression.Property(call, nameof(PplCall.Ppl)),
                count = Expression.Property(call, nameof(PplCall.Count));
            ParameterExpression[] locals = Array.ConvertAll(parameters, it => Expression.Variable(TypeOf(it)));
            ParameterExpression result =
                Expression.Variable(method.ReturnType == typeof(void) ? typeof(PplValue) : method.ReturnType);
            var steps = new List<Expression>();
            foreach (ParameterInfo parameter in parameters.Where(it => !it.IsOut))
                steps.Add(Expression.Assign(locals[parameter.Position], Read(parameter, ppl, count)));
            Expression invoked = Expression.Call(method.IsStatic ? null : Expression.Constant(target), method, locals);
            steps.Add(method.ReturnType == typeof(void) ? invoked : Expression.Assign(result, invoked));
            foreach (ParameterInfo parameter in parameters.Where(it => it.ParameterType.IsByRef && !it.IsIn))
                steps.Add(Helper(ppl, nameof(Ppl.Assign), TypeOf(parameter), Expression.Constant(parameter.Position),
                    locals[parameter.Position]));
            steps.Add(Helper(ppl, nameof(Ppl.Return), result.Type, result));
            return Expression.Lambda<Func<PplCall,
                PplStatus>>(Expression.Block(locals.Concat(new[] { result }), steps), call).Compile();
        }

        Expression Read(ParameterInfo parameter, Expression ppl, Expression count)
        {
            Type type = TypeOf(parameter);
            Expression index = Expression.Constant(parameter.Position);
            Expression place = Expression.Constant($"the argument `{parameter.Name}`");
            if (IsRest(parameter)) return Helper(ppl, nameof(Ppl.Rest), type.GetElementType(), index, count, place);
            Expression given = Helper(ppl, nameof(Ppl.Argument), type, index, place);
            if (!parameter.IsOptional) return given;
            Expression otherwise = parameter.HasDefaultValue && parameter.DefaultValue != null
                ? Expression.Convert(Expression.Constant(parameter.DefaultValue), type)
                    : (Expression)Expression.Default(type);
            return Expression.Condition(Expression.LessThan(index, count), given, otherwise);
        }

        static Expression Helper(Expression ppl, string helper, Type type, params Expression[] arguments)
        {
            MethodInfo generic = typeof(Ppl).GetMethods(BindingFlags.NonPublic | BindingFlags.Instance)
                .Single(it => it.Name == helper && it.IsGenericMethod);
            return Expression.Call(ppl, generic.MakeGenericMethod(type), arguments);
        }
    }
}
