// The part of Ppl.cs that mirrors ppl.h, with `size_t` and pointers as IntPtr and `bool` as byte. A text of the
// library's must come back as an IntPtr too: a string would be freed.

using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Text;

namespace LibPpl
{
    static class Native
    {
        const string Library = "ppl";
        static readonly Encoding Strict = new UTF8Encoding(false, true);

        public static byte[] Utf8(string text)
        {
            if (text == null) return null;
            if (text.IndexOf('\0') >= 0) throw new ArgumentException("the text holds a zero character");
            return Strict.GetBytes(text + "\0");
        }

        // The kinds of ppl.h that `PplKind` does not show.
        public const PplKind StringKind = (PplKind)4, HandleKind = (PplKind)5, ArrayKind = (PplKind)6;
        public const PplKind StorageKind = (PplKind)7, NodeKind = (PplKind)8;

        public static string Text(double number)
        {
            var bytes = new byte[32];
            return Encoding.UTF8.GetString(bytes, 0, (int)ppl_print_number(number, bytes, (IntPtr)bytes.Length));
        }

        public static string Text(IntPtr text, int length = -1)
        {
            if (length < 0) for (length = 0; Marshal.ReadByte(text, length) != 0;) length++;
            var bytes = new byte[length];
            Marshal.Copy(text, bytes, 0, length);
            return Encoding.UTF8.GetString(bytes);
        }

        // A copy of a string, in memory that does not move.
        public static IntPtr Copy(string text, out int length)
        {
            byte[] bytes = Strict.GetBytes(text + "\0");
            IntPtr copy = Marshal.AllocHGlobal(bytes.Length);
            Marshal.Copy(bytes, 0, copy, bytes.Length);
            length = bytes.Length - 1;
            return copy;
        }

        public sealed class Texts : IDisposable
        {
            readonly List<IntPtr> copies = new List<IntPtr>();

            public IntPtr Copy(string text)
            {
                copies.Add(Native.Copy(text, out int length));
                return copies[copies.Count - 1];
            }

            public IntPtr[] Copy(string[] texts) => Array.ConvertAll(texts, text => Copy(text));

            public void Dispose()
            {
                copies.ForEach(Marshal.FreeHGlobal);
                copies.Clear();
            }
        }

        public sealed class InterpreterHandle : SafeHandle
        {
            // The collector sees only a few bytes of an interpreter, and would let thousands pile up.
            const long Weight = 256 << 10;
            public readonly HashSet<object> Callbacks = new HashSet<object>();

            public InterpreterHandle() : base(IntPtr.Zero, true)
            {
                SetHandle(ppl_new());
                if (!IsInvalid) GC.AddMemoryPressure(Weight);
            }

            public override bool IsInvalid => handle == IntPtr.Zero;

            // False while the interpreter is running.
            public bool TryFree()
            {
                if (IsInvalid) return true;
                if (ppl_free(handle) == PplStatus.Busy) return false;
                SetHandle(IntPtr.Zero);
                GC.RemoveMemoryPressure(Weight);
                return true;
            }

            // At the end of a process, some runtimes finalize what other threads still use.
            protected override bool ReleaseHandle() => Environment.HasShutdownStarted || TryFree();
        }

        public sealed class ProgramHandle : SafeHandle
        {
            public ProgramHandle(IntPtr program) : base(IntPtr.Zero, true) { SetHandle(program); }
            public override bool IsInvalid => handle == IntPtr.Zero;

            protected override bool ReleaseHandle()
            {
                if (!Environment.HasShutdownStarted) ppl_program_free(handle);
                return true;
            }
        }

#pragma warning disable 649 // The library fills these in.
        public struct Value : IDisposable
        {
            public PplKind Kind;
            public double Number;
            public IntPtr Text, Length;

            public PplValue Copy()
            {
                if (Kind == PplKind.None) return default(PplValue);
                if (Kind == PplKind.Number) return Number;
                return new PplValue(PplKind.Text, Number, Native.Text(Text, (int)Length), Kind == StringKind);
            }

            // Only for a value from `PplValue.Lend`, which owns its text.
            public void Dispose()
            {
                if (Kind != HandleKind && Text != IntPtr.Zero) Marshal.FreeHGlobal(Text);
            }
        }

        public struct ThreeValues { public Value A, B, C; }

        public struct Frame
        {
            public IntPtr Size, Function, File;
            public int Line, Column;

            public PplFrame Copy() =>
                new PplFrame { Function = Text(Function), File = Text(File), Line = Line, Column = Column };
        }

        public struct Entry
        {
            public IntPtr Size;
            public PplEntryKind Kind;
            public IntPtr Depth, Index, Name;
            public Value Value;

            public PplEntry Copy() => new PplEntry
            {
                Kind = Kind, Depth = (int)Depth, Index = (int)Index, Name = Text(Name), Value = Value.Copy(),
            };
        }

        public struct Item
        {
            public IntPtr Size, Name, Aliases, Group, Usage, Help, Example, ExampleOutput;

            public PplItem Copy() => new PplItem
            {
                Name = Text(Name), Aliases = Text(Aliases), Group = Text(Group), Usage = Text(Usage),
                Help = Text(Help), Example = Text(Example), ExampleOutput = Text(ExampleOutput),
            };
        }
#pragma warning restore 649

        public delegate void FinalizerFn(IntPtr user);
        public delegate byte WriteFn(IntPtr text, IntPtr length, IntPtr user);
        public delegate IntPtr ReadFn(PplInput purpose, IntPtr user);
        public delegate PplStatus HostFn(IntPtr ppl, IntPtr count, IntPtr user);
        public delegate PplWalk EntryFn(IntPtr entry, IntPtr user);
        public delegate void ItemFn(IntPtr item, IntPtr user);

        [DllImport(Library)] public static extern IntPtr ppl_version();
        [DllImport(Library)] public static extern IntPtr ppl_print_number(double number, byte[] text, IntPtr room);
        [DllImport(Library)] public static extern IntPtr ppl_new();
        [DllImport(Library)] public static extern PplStatus ppl_free(IntPtr ppl);
        [DllImport(Library)] public static extern PplStatus ppl_init_root(IntPtr ppl);
        [DllImport(Library)] public static extern void ppl_interrupt(IntPtr ppl);
        [DllImport(Library)] public static extern PplStatus ppl_set_code(IntPtr ppl, PplCode code);
        [DllImport(Library)] public static extern PplStatus ppl_get_code(IntPtr ppl, out PplCode code);
        [DllImport(Library)] public static extern PplStatus ppl_set_max_steps(IntPtr ppl, ulong steps);
        [DllImport(Library)] public static extern PplStatus ppl_set_max_memory(IntPtr ppl, UIntPtr bytes);
        [DllImport(Library)] public static extern PplStatus ppl_set_max_depth(IntPtr ppl, UIntPtr calls);
        [DllImport(Library)] public static extern PplStatus ppl_set_max_time(IntPtr ppl, double seconds);
        [DllImport(Library)] public static extern PplStatus ppl_set_sandbox(IntPtr ppl, byte on);
        [DllImport(Library)] public static extern PplStatus ppl_set_strict(IntPtr ppl, byte on);
        [DllImport(Library)] public static extern PplStatus ppl_set_jit(IntPtr ppl, byte on);
        [DllImport(Library)] public static extern PplStatus ppl_set_jit_report(IntPtr ppl, byte on);
        [DllImport(Library)] public static extern PplStatus ppl_set_current_dir(IntPtr ppl, byte[] folder);
        [DllImport(Library)] public static extern PplStatus ppl_set_home(IntPtr ppl, byte[] folder);
        [DllImport(Library)] public static extern PplStatus ppl_add_plugin_dir(IntPtr ppl, byte[] folder);
        [DllImport(Library)] public static extern PplStatus ppl_import(IntPtr ppl, byte[] name);
        [DllImport(Library)] public static extern PplStatus ppl_get_property(IntPtr ppl, byte[] name, out Value value);
        [DllImport(Library)] public static extern PplStatus ppl_set_output(
            IntPtr ppl, WriteFn write, IntPtr user, FinalizerFn free);
        [DllImport(Library)] public static extern PplStatus ppl_set_warnings(
            IntPtr ppl, WriteFn write, IntPtr user, FinalizerFn free);
        [DllImport(Library)] public static extern PplStatus ppl_set_input(
            IntPtr ppl, ReadFn read, IntPtr user, FinalizerFn free);
        [DllImport(Library)] public static extern PplStatus ppl_set_terminal(
            IntPtr ppl, PplTerminal flags, int columns, int rows);
        [DllImport(Library)] public static extern PplStatus ppl_eval(IntPtr ppl, byte[] text);
        [DllImport(Library)] public static extern PplStatus ppl_run_file(
            IntPtr ppl, byte[] path, IntPtr[] arguments, IntPtr count);
        [DllImport(Library)] public static extern PplStatus ppl_parse(
            IntPtr ppl, byte[] text, byte[] name, out IntPtr program);
        [DllImport(Library)] public static extern PplStatus ppl_parse_file(
            IntPtr ppl, byte[] path, IntPtr[] arguments, IntPtr count, out IntPtr program);
        [DllImport(Library)] public static extern PplStatus ppl_run(IntPtr ppl, IntPtr program);
        [DllImport(Library)] public static extern void ppl_program_free(IntPtr program);
        [DllImport(Library)] public static extern PplStatus ppl_interact(
            IntPtr ppl, byte[] text, byte[] name, int line);
        [DllImport(Library)] public static extern PplStatus ppl_translate(IntPtr ppl, byte[] text, out Value value);
        [DllImport(Library)] public static extern PplStatus ppl_result(IntPtr ppl, out Value value);
        [DllImport(Library)] public static extern int ppl_exit_code(IntPtr ppl);
        [DllImport(Library)] public static extern IntPtr ppl_last_error(IntPtr ppl);
        [DllImport(Library)] public static extern PplStatus ppl_error_status(IntPtr error);
        [DllImport(Library)] public static extern IntPtr ppl_error_message(IntPtr error);
        [DllImport(Library)] public static extern IntPtr ppl_error_report(IntPtr error, byte color);
        [DllImport(Library)] public static extern IntPtr ppl_error_file(IntPtr error);
        [DllImport(Library)] public static extern int ppl_error_line(IntPtr error);
        [DllImport(Library)] public static extern int ppl_error_column(IntPtr error);
        [DllImport(Library)] public static extern PplStatus ppl_set_encoding(IntPtr ppl, byte[] name);
        [DllImport(Library)] public static extern ulong ppl_error_id(IntPtr error);
        [DllImport(Library)] public static extern IntPtr ppl_error_frame(IntPtr error, IntPtr index);
        [DllImport(Library)] public static extern PplStatus ppl_get(IntPtr ppl, byte[] name, out Value value);
        [DllImport(Library)] public static extern PplStatus ppl_set(IntPtr ppl, byte[] name, Value value);
        [DllImport(Library)] public static extern PplStatus ppl_get_cell(
            IntPtr ppl, byte[] name, IntPtr[] indexes, IntPtr count, out Value value);
        [DllImport(Library)] public static extern PplStatus ppl_set_cell(
            IntPtr ppl, byte[] name, IntPtr[] indexes, IntPtr count, Value value);
        [DllImport(Library)] public static extern PplStatus ppl_length(IntPtr ppl, byte[] name, out IntPtr length);
        [DllImport(Library)] public static extern PplStatus ppl_make_array(IntPtr ppl, byte[] name, IntPtr length);
        [DllImport(Library)] public static extern PplStatus ppl_make_storage(
            IntPtr ppl, byte[] name, IntPtr[] sizes, IntPtr count);
        [DllImport(Library)] public static extern PplStatus ppl_register_function(
            IntPtr ppl, byte[] name, int least, int most, byte[] help, HostFn function, IntPtr user, FinalizerFn free);
        [DllImport(Library)] public static extern PplStatus ppl_arg(IntPtr ppl, IntPtr index, out Value value);
        [DllImport(Library)] public static extern PplStatus ppl_arg_number(IntPtr ppl, IntPtr index, out double number);
        [DllImport(Library)] public static extern PplStatus ppl_arg_name(IntPtr ppl, IntPtr index, out Value name);
        [DllImport(Library)] public static extern PplStatus ppl_set_arg(IntPtr ppl, IntPtr index, Value value);
        [DllImport(Library)] public static extern PplStatus ppl_return(IntPtr ppl, Value value);
        [DllImport(Library)] public static extern PplStatus ppl_fail(IntPtr ppl, byte[] message);
        [DllImport(Library)] public static extern PplStatus ppl_call(
            IntPtr ppl, byte[] name, Value[] arguments, IntPtr count);
        [DllImport(Library)] public static extern PplStatus ppl_call(
            IntPtr ppl, byte[] name, ref ThreeValues arguments, IntPtr count);
        [DllImport(Library)] public static extern PplStatus ppl_result_arg(IntPtr ppl, IntPtr index, out Value value);
        [DllImport(Library)] public static extern PplStatus ppl_walk(
            IntPtr ppl, byte[] name, EntryFn visit, IntPtr user);
        [DllImport(Library)] public static extern PplStatus ppl_list(
            IntPtr ppl, PplList what, byte[] scope, ItemFn visit, IntPtr user);

        [DllImport(Library)] public static extern Value ppl_handle(ulong handle);
        [DllImport(Library)] public static extern PplStatus ppl_release(IntPtr ppl, ulong handle);
        [DllImport(Library)] public static extern PplStatus ppl_new_node(IntPtr ppl, byte[] label, out ulong node);
        [DllImport(Library)] public static extern PplStatus ppl_new_array(
            IntPtr ppl, double[] numbers, IntPtr count, out ulong array);
        [DllImport(Library)] public static extern PplStatus ppl_get_handle(IntPtr ppl, byte[] name, out ulong data);
        [DllImport(Library)] public static extern PplStatus ppl_result_handle(IntPtr ppl, out ulong data);
        [DllImport(Library)] public static extern PplStatus ppl_arg_handle(IntPtr ppl, IntPtr index, out ulong data);
        [DllImport(Library)] public static extern PplStatus ppl_describe(
            IntPtr ppl, ulong handle, out Value what, out IntPtr length);
        [DllImport(Library)] public static extern PplStatus ppl_child_at(
            IntPtr ppl, ulong parent, IntPtr position, out Value name, out Value value, out ulong handle);
        [DllImport(Library)] public static extern PplStatus ppl_set_child(
            IntPtr ppl, ulong parent, byte[] name, Value value);
        [DllImport(Library)] public static extern PplStatus ppl_set_child_at(
            IntPtr ppl, ulong parent, IntPtr position, Value value);
        [DllImport(Library)] public static extern PplStatus ppl_read_numbers(
            IntPtr ppl, ulong array, IntPtr start, [Out] double[] numbers, IntPtr count);
        [DllImport(Library)] public static extern PplStatus ppl_get_function(
            IntPtr ppl, byte[] name, out ulong function);
        [DllImport(Library)] public static extern PplStatus ppl_arg_function(
            IntPtr ppl, IntPtr index, out ulong function);
        [DllImport(Library)] public static extern PplStatus ppl_call_handle(
            IntPtr ppl, ulong function, Value[] arguments, IntPtr count);
    }
}
