// Copies objects, dictionaries, lists and arrays to and from a script's nodes and arrays. A script never holds
// a C# object, so it can reach no method by one.

using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;

namespace LibPpl
{
    public sealed partial class Ppl
    {
        const int DeepestData = 200;
        static readonly byte[] ListLabel = Utf8("List");

        /// <summary>Makes a variable, an array or a node from any data, in place of what had the name.</summary>
        public void Set(string name, object value)
        {
            using (Given given = Give(value, 0)) Check(Native.ppl_set(Handle, Spelling(name), given.Value));
        }

        /// <summary>A copy of a variable, array, storage or node.</summary>
        public T Get<T>(string name)
        {
            PplValue single = this[name];
            bool isData = Native.ppl_get_handle(Handle, Spelling(name), out ulong data) == PplStatus.Ok;
            return (T)Take(single, isData ? data : 0, typeof(T), 0);
        }

        public T Eval<T>(string text) => Result<T>(Native.ppl_eval(Handle, Utf8(text)));
        public T Run<T>(PplProgram program) => Result<T>(Start(program));

        T Result<T>(PplStatus status)
        {
            PplValue single = Result(status);
            if (Scalar<T>.Read != null) return Scalar<T>.Read(single);
            return (T)Take(single, Native.ppl_result_handle(handle, out ulong data) == PplStatus.Ok
                ? data : 0, typeof(T), 0);
        }

        // To the script

        /// <summary>A value on its way in, with the text or the handle that it owns.</summary>
        internal struct Given : IDisposable
        {
            public Ppl Owner;
            public ulong Data;
            public Native.Value Value;

            public void Dispose()
            {
                Value.Dispose();
                if (Data != 0) Native.ppl_release(Owner.handle, Data);
            }
        }

        internal Given Give(object value, int depth)
        {
            if (value == null) return new Given { Value = depth == 0
                ? default(Native.Value) : ((PplValue)"null").Lend() };
            if (Scalar.Is(value.GetType())) return new Given { Value = Scalar.Write(value).Lend(true) };
            if (depth == DeepestData) throw TooDeep();
            var given = new Given { Owner = this };
            try
            {
                Fill(out given.Data, value, depth + 1);
            }
            catch
            {
                given.Dispose();
                throw;
            }
            given.Value = Native.ppl_handle(given.Data);
            return given;
        }

        void Fill(out ulong data, object value, int depth)
        {
            data = 0;
            if (value is Array grid && grid.Rank > 1) throw Unfit(value.GetType(), "use an array of arrays");
            if (value is IEnumerable<double> sequence)
            {
                double[] numbers = sequence as double[] ?? sequence.ToArray();
                Check(Native.ppl_new_array(Handle, numbers, Count(numbers), out data));
            }
            else if (value is IEnumerable any && Arguments(value.GetType(), typeof(KeyValuePair<,>)) == null
                && !(value is IDictionary))
            {
                List<object> items = any.Cast<object>().ToList();
                bool isFlat = items.Count > 0
                    ? items.All(item => item == null || Scalar.Is(item.GetType()))
                    : Scalar.Is(ItemType(value.GetType())) || ItemType(value.GetType()) == typeof(object);
                Check(isFlat ? Native.ppl_new_array(Handle, null, IntPtr.Zero, out data)
                    : Native.ppl_new_node(Handle, ListLabel, out data));
                for (int at = 0; at < items.Count; at++)
                    try
                    {
                        using (Given item = Give(items[at], depth))
                            Check(Native.ppl_set_child_at(Handle, data, (IntPtr)at, item.Value));
                    }
                    catch (PplConversionException error) when (error.Passes(at.ToString())) { }
            }
            else
            {
                Check(Native.ppl_new_node(Handle, null, out data));
                foreach (KeyValuePair<string, object> field in Fields(value))
                    try
                    {
                        using (Given child = Give(field.Value, depth))
                            Check(Native.ppl_set_child(Handle, data, Spelling(field.Key), child.Value));
                    }
                    catch (PplConversionException error) when (error.Passes(field.Key)) { }
            }
        }

        static IEnumerable<KeyValuePair<string, object>> Fields(object value)
        {
            if (value is IDictionary dictionary)
                foreach (DictionaryEntry entry in dictionary) yield return Field(entry.Key, entry.Value);
            else if (value is IEnumerable pairs)
                foreach (object pair in pairs)
                    yield return Field(Record.Of(pair.GetType()).Get(pair, "Key"),
                        Record.Of(pair.GetType()).Get(pair, "Value"));
            else
                foreach (Record.Member member in Record.Of(value.GetType()).Members)
                    yield return Field(member.Name, member.Get(value));
        }

        static KeyValuePair<string, object> Field(object key, object value) =>
            key != null && Scalar.Is(key.GetType())
                ? new KeyValuePair<string, object>(Scalar.Write(key).Text, value)
                : throw new PplConversionException("a key must be a single value");

        // From the script

        /// <summary>The value or, if <c>data</c> is not 0, that handle's data. It releases the handle.</summary>
        internal object Take(PplValue single, ulong data, Type type, int depth)
        {
            if (data == 0) return Scalar.Read(single, type);
            try
            {
                if (depth == DeepestData) throw TooDeep();
                Check(Native.ppl_describe(Handle, data, out Native.Value what, out IntPtr length));
                string label = what.Copy().Text;
                if (type == typeof(PplValue)) return single;
                if (Scalar.Is(type)) throw new PplConversionException($"`{label}` is not a single value");
                if (type == typeof(object))
                    type = what.Kind == Native.NodeKind && label != "List"
                        ? typeof(Dictionary<string, object>) : typeof(List<object>);
                if (type == typeof(double[]) && what.Kind == Native.ArrayKind)
                {
                    var numbers = new double[(int)length];
                    // If an element is no number, the slow way says which.
                    if (Native.ppl_read_numbers(Handle, data, IntPtr.Zero, numbers,
                        length) == PplStatus.Ok) return numbers;
                }
                return Build(Nullable.GetUnderlyingType(type) ?? type, data, (int)length, depth + 1);
            }
            finally
            {
                Native.ppl_release(handle, data);
            }
        }

        object Build(Type type, ulong data, int length, int depth)
        {
            Type[] pair = Arguments(type, typeof(KeyValuePair<,>));
            if (pair != null)
            {
                var dictionary = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(pair));
                foreach (var child in Children(data, length, depth, name => pair[1]))
                    dictionary[Scalar.Read(Key(child.Key), pair[0])] = child.Value;
                return Collection(type, dictionary);
            }
            if (typeof(IEnumerable).IsAssignableFrom(type))
            {
                Type item = ItemType(type);
                var list = (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(item));
                foreach (var child in Children(data, length, depth, name => item)) list.Add(child.Value);
                if (!type.IsArray) return Collection(type, list);
                if (type.GetArrayRank() > 1) throw Unfit(type, "use an array of arrays");
                Array array = Array.CreateInstance(item, list.Count);
                list.CopyTo(array, 0);
                return array;
            }
            Record record = Record.Of(type);
            return record.Make(Children(data, length, depth, record.TypeOf));
        }

        // A name is a string that may also be wanted as a number.
        static PplValue Key(string name) => new PplValue(PplKind.Text, double.TryParse(
            name, System.Globalization.NumberStyles.Float, System.Globalization.CultureInfo.InvariantCulture,
            out double number) ? number : double.NaN, name, true);

        /// <summary>Each child that <c>typeOf</c> has a type for, by its name, key or position.</summary>
        List<KeyValuePair<string, object>> Children(ulong data, int length, int depth, Func<string, Type> typeOf)
        {
            var children = new List<KeyValuePair<string, object>>();
            Check(Native.ppl_describe(Handle, data, out Native.Value what, out IntPtr _));
            for (int at = 0; at < length; at++)
            {
                Check(Native.ppl_child_at(Handle, data, (IntPtr)at, out var key, out var value, out ulong branch));
                string name = key.Copy().Text;
                if (name == "" && what.Kind != Native.NodeKind) name = at.ToString();
                Type type = typeOf(name);
                try
                {
                    if (type == null) Native.ppl_release(Handle, branch);
                    else children.Add(new KeyValuePair<string, object>(name, Take(value.Copy(), branch, type, depth)));
                }
                catch (PplConversionException error) when (error.Passes(name)) { }
            }
            return children;
        }

        /// <summary>The list or dictionary itself, or else a collection that is made from it.</summary>
        static object Collection(Type type, object contents)
        {
            if (type.IsInstanceOfType(contents)) return contents;
            Type set = typeof(HashSet<>).MakeGenericType(ItemType(type));
            if (type.IsAssignableFrom(set)) type = set;
            ConstructorInfo copying = type.GetConstructors().FirstOrDefault(
                it => it.GetParameters().Length == 1 && it.GetParameters()[0].ParameterType.IsInstanceOfType(contents));
            return copying?.Invoke(new[] { contents }) ?? throw Unfit(type, "use an array, a List or a Dictionary");
        }

        static Type ItemType(Type sequence) => sequence.GetInterfaces().Concat(new[] { sequence })
            .FirstOrDefault(it => it.IsGenericType && it.GetGenericTypeDefinition() == typeof(IEnumerable<>))
            ?.GetGenericArguments()[0] ?? typeof(object);

        /// <summary>The type arguments of a sequence's items, if those are of this generic type.</summary>
        static Type[] Arguments(Type sequence, Type generic)
        {
            Type item = ItemType(sequence);
            return item.IsGenericType && item.GetGenericTypeDefinition() == generic ? item.GetGenericArguments() : null;
        }

        static Exception TooDeep() =>
            new PplConversionException($"the data contains itself, or is nested more than {DeepestData} deep");

        internal static Exception Unfit(Type type, string advice) =>
            new PplConversionException($"a {type.Name} cannot be copied between C# and a script: {advice}");
    }
}
