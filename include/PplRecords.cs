// What is copied of a class or struct: its public fields and properties.

using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Runtime.ExceptionServices;

namespace LibPpl
{
    sealed class Record
    {
        public sealed class Member
        {
            public string Name;
            public Type Type;
            public Func<object, object> Get;
            // Null if it is read-only.
            public Action<object, object> Set;
        }

        static readonly ConcurrentDictionary<Type, Record> Known = new ConcurrentDictionary<Type, Record>();
        readonly Type type;
        readonly ConstructorInfo constructor;
        readonly ParameterInfo[] parameters;
        public readonly List<Member> Members = new List<Member>();

        public static Record Of(Type type) => Known.GetOrAdd(type, it => new Record(it));

        Record(Type type)
        {
            // The properties of a Type, a Task or a Process lead far beyond what the host meant to pass.
            bool isData = type.IsValueType || !IsFramework(type)
                || type.Name.StartsWith("Tuple`", StringComparison.Ordinal);
            if (!isData
                || typeof(Delegate).IsAssignableFrom(type)) throw Ppl.Unfit(type, "pass the data that it holds");
            this.type = type;
            const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
            foreach (FieldInfo field in type.GetFields(Public))
                Members.Add(new Member
                {
                    Name = field.Name, Type = field.FieldType, Get = field.GetValue,
                    Set = field.IsInitOnly ? (Action<object, object>)null : field.SetValue,
                });
            foreach (PropertyInfo property in type.GetProperties(Public))
                if (property.GetGetMethod() != null && property.GetIndexParameters().Length == 0)
                    Members.Add(new Member
                    {
                        Name = property.Name, Type = property.PropertyType,
                        Get = owner => Unwrapped(() => property.GetValue(owner)),
                        Set = property.GetSetMethod() == null ? (Action<object, object>)null
                            : (owner, value) => Unwrapped(() => property.GetSetMethod().Invoke(owner, new[] { value })),
                    });
            // The one without parameters, or else the fullest. A struct that can be filled in needs none.
            constructor = type.GetConstructor(Type.EmptyTypes) ?? type.GetConstructors()
                .Where(it => !type.IsValueType || Members.All(member => member.Set == null))
                .OrderByDescending(it => it.GetParameters().Length).FirstOrDefault();
            parameters = constructor?.GetParameters() ?? new ParameterInfo[0];
        }

        public static bool IsFramework(Type type) =>
            (type.Namespace + ".").StartsWith("System.", StringComparison.Ordinal)
            || (type.Namespace + ".").StartsWith("Microsoft.", StringComparison.Ordinal);

        public object Get(object owner, string name) => Members.Find(member => member.Name == name).Get(owner);

        /// <summary>The type that a child of this name is read as, or null if nothing takes it.</summary>
        public Type TypeOf(string name) => Parameter(name)?.ParameterType ?? Settable(name)?.Type;

        public object Make(List<KeyValuePair<string, object>> children)
        {
            if (type.IsAbstract || (constructor == null && !type.IsValueType))
                throw Ppl.Unfit(type, "give it a public constructor");
            object[] arguments = Array.ConvertAll(parameters, parameter =>
            {
                int at = children.FindIndex(child => Parameter(child.Key) == parameter);
                if (at >= 0) return children[at].Value;
                return parameter.IsOptional ? Type.Missing
                    : throw new PplConversionException(
                        $"the node has no `{parameter.Name}`, which a {type.Name} needs");
            });
            object made = constructor == null
                ? Activator.CreateInstance(type) : Unwrapped(() => constructor.Invoke(arguments));
            foreach (var child in children)
                if (Parameter(child.Key) == null) Settable(child.Key).Set(made, child.Value);
            return made;
        }

        // Scripts tend to write `price` for `Price`.
        static bool Alike(string one, string other) => string.Equals(one, other, StringComparison.OrdinalIgnoreCase);
        ParameterInfo Parameter(string name) => Array.Find(parameters, it => Alike(it.Name, name));
        Member Settable(string name) =>
            Members.Find(it => it.Set != null && it.Name == name)
                ?? Members.Find(it => it.Set != null && Alike(it.Name, name));

        static object Unwrapped(Func<object> reflect)
        {
            try
            {
                return reflect();
            }
            catch (TargetInvocationException error)
            {
                ExceptionDispatchInfo.Capture(error.InnerException).Throw();
                throw;
            }
        }
    }
}
