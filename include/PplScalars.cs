// The C# types that are one value in PPL: numbers, texts, booleans, times and enumerations.

using System;
using System.Collections.Generic;
using System.Globalization;

namespace LibPpl
{
    /// <summary>Converts one type without boxing. Both are null for any other type.</summary>
    static class Scalar<T>
    {
        public static readonly Func<PplValue, T> Read = (Func<PplValue, T>)Scalar.Find(typeof(T))?.TypedRead;
        public static readonly Func<T, PplValue> Write = (Func<T, PplValue>)Scalar.Find(typeof(T))?.TypedWrite;
    }

    sealed class Scalar
    {
        public Delegate TypedRead, TypedWrite;
        Func<PplValue, object> read;
        Func<object, PplValue> write;

        static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
        static readonly Dictionary<Type, Scalar> Known = new Dictionary<Type, Scalar>();

        static Scalar()
        {
            Add(value => value, (PplValue value) => value);
            Add(value => value.Kind == PplKind.None ? null : value.Text, (string text) => text);
            Add(Number, number => number);
            Add(value => (float)Number(value), number => number);
            Add(Decimal, number => number);
            Add(value => (long)Whole(value, long.MinValue, long.MaxValue), number => number);
            Add(value => (ulong)Whole(value, 0, ulong.MaxValue), number => number);
            Add(value => (int)Whole(value, int.MinValue, int.MaxValue), number => number);
            Add(value => (uint)Whole(value, 0, uint.MaxValue), number => number);
            Add(value => (short)Whole(value, short.MinValue, short.MaxValue), number => (int)number);
            Add(value => (ushort)Whole(value, 0, ushort.MaxValue), number => number);
            Add(value => (sbyte)Whole(value, sbyte.MinValue, sbyte.MaxValue), number => (int)number);
            Add(value => (byte)Whole(value, 0, byte.MaxValue), number => number);
            Add(value => bool.TryParse(value.Text, out bool it) ? it : throw Not(value, "true or false"), it => it);
            Add(value => value.Text.Length == 1 ? value.Text[0] : throw Not(value, "one character"), it => it);
            Add(value => DateTime.TryParse(value.Text, Invariant, DateTimeStyles.RoundtripKind, out DateTime it)
                ? it : throw Not(value, "a date"), it => it);
            Add(value => DateTimeOffset.TryParse(value.Text, Invariant, DateTimeStyles.None, out DateTimeOffset it)
                ? it : throw Not(value, "a date"), it => it.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", Invariant));
            Add(value => TimeSpan.TryParse(value.Text, Invariant, out TimeSpan it)
                ? it : throw Not(value, "a time span"), it => it.ToString("c"));
            Add(value => Guid.TryParse(value.Text, out Guid it) ? it : throw Not(value, "a GUID"), it => it.ToString());
        }

        static void Add<T>(Func<PplValue, T> read, Func<T, PplValue> write) => Known[typeof(T)] = new Scalar
        {
            TypedRead = read, TypedWrite = write, read = value => read(value), write = value => write((T)value),
        };

        public static Scalar Find(Type type) => Known.TryGetValue(type, out Scalar found) ? found : null;

        public static bool Is(Type type)
        {
            type = Nullable.GetUnderlyingType(type) ?? type;
            return type.IsEnum || Known.ContainsKey(type);
        }

        public static PplValue Write(object value) =>
            value is Enum ? value.ToString() : Known[value.GetType()].write(value);

        /// <summary>A single value as any type. A bare <c>null</c> is null wherever the type allows it.</summary>
        public static object Read(PplValue value, Type type)
        {
            Type inner = Nullable.GetUnderlyingType(type);
            bool isNull = value.Kind == PplKind.None || (!value.IsString && value.Text == "null");
            if (isNull && (inner != null || !type.IsValueType)) return null;
            if (inner != null) return value.Text == "" ? null : Read(value, inner);
            if (type == typeof(object)) return Natural(value);
            if (type.IsEnum) return Member(value, type);
            if (Known.TryGetValue(type, out Scalar known)) return known.read(value);
            return value.Text == "" && !type.IsValueType ? (object)null : throw Not(value, "an array or a node");
        }

        static object Natural(PplValue value)
        {
            if (value.IsString) return value.Text;
            if (value.Kind == PplKind.Number) return value.Number;
            return value.Text == "true" ? true : value.Text == "false" ? (object)false : value.Text;
        }

        static object Member(PplValue value, Type type)
        {
            try
            {
                object member = Enum.Parse(type, value.Text, true);
                if (Enum.IsDefined(type, member) || type.IsDefined(typeof(FlagsAttribute), false)) return member;
            }
            catch (Exception error) when (error is ArgumentException || error is OverflowException) { }
            throw Not(value, "one of " + string.Join(", ", Enum.GetNames(type)));
        }

        static double Number(PplValue value) => value.IsNumber ? value.Number : throw Not(value, "a number");

        static decimal Decimal(PplValue value)
        {
            const double Short = 1e15;
            if (value.Kind == PplKind.Number && Math.Abs(value.Number) < Short && value.Number % 1 == 0)
                return (long)value.Number;
            return value.IsNumber && decimal.TryParse(value.Text, NumberStyles.Float, Invariant, out decimal exact)
                ? exact : throw Not(value, value.IsNumber ? "within the range of a decimal" : "a number");
        }

        static decimal Whole(PplValue value, decimal least, decimal most)
        {
            const double Widest = 1e20;
            decimal number = Math.Abs(Number(value)) < Widest ? Decimal(value) : decimal.MaxValue;
            return number % 1 == 0 && number >= least && number <= most
                ? number : throw Not(value, $"a whole number from {least} to {most}");
        }

        static Exception Not(PplValue value, string wanted)
        {
            const int Longest = 60;
            string text = value.Text.Length > Longest ? value.Text.Substring(0, Longest) + "..." : value.Text;
            return new PplConversionException(
                value.Kind == PplKind.None
                    ? $"there is no value where {wanted} is needed" : $"`{text}` is not {wanted}");
        }
    }

    /// <summary>A value does not fit the type on the other side.</summary>
    public sealed class PplConversionException : InvalidCastException
    {
        readonly List<string> path = new List<string>();
        internal PplConversionException(string problem) : base(problem) { }

        /// <summary>Where the value is in the data, such as <c>lines.2.price</c>, or "".</summary>
        public string Path => string.Join(".", path);
        internal string Place { get; set; }

        public override string Message
        {
            get
            {
                const int Shown = 12;
                string inside = path.Count > Shown ? string.Join(".", path.GetRange(0, Shown)) + "..." : Path;
                return base.Message + (inside == "" ? "" : $", at `{inside}`") + (Place == null ? "" : $", in {Place}");
            }
        }

        // For an exception filter, which thus notes the way out without catching at each level.
        internal bool Passes(string name)
        {
            path.Insert(0, name);
            return false;
        }
    }
}
