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

        public static string Text(IntPtr text, int length = -1)
        {
            if (length < 0) for (length = 0; Marshal.ReadByte(text, length) != 0;) length++;
            var bytes = new byte[length];
            Marshal.Copy(text, bytes, 0, length);
            return Encoding.UTF8.GetString(bytes);
        }

        // Copies of strings, in memory that does not move.
        public sealed class Texts : IDisposable
        {
            readonly List<IntPtr> copies = new List<IntPtr>();

            public IntPtr Copy(string text, out int length)
            {
                byte[] bytes = Strict.GetBytes(text + "\0");
                IntPtr copy = Marshal.AllocHGlobal(bytes.Length);
                copies.Add(copy);
                Marshal.Copy(bytes, 0, copy, bytes.Length);
                length = bytes.Length - 1;
                return copy;
            }

            public IntPtr[] Copy(string[] texts) => Array.ConvertAll(texts, text => Copy(text, out int length));

            public void Dispose()
            {
                copies.ForEach(Marshal.FreeHGlobal);
                copies.Clear();
            }
        }

#pragma warning disable 649 // The library fills these in.
        public struct Value
        {
            public PplKind Kind;
            public double Number;
            public IntPtr Text, Length;

            public PplValue Copy() =>
                Kind == PplKind.None ? default(PplValue) : new PplValue(Kind, Number, Native.Text(Text, (int)Length));
        }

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
        [DllImport(Library)] public static extern IntPtr ppl_new();
        [DllImport(Library)] public static extern PplStatus ppl_free(IntPtr ppl);
        [DllImport(Library)] public static extern PplStatus ppl_init_root(IntPtr ppl);
        [DllImport(Library)] public static extern void ppl_interrupt(IntPtr ppl);
        [DllImport(Library)] public static extern PplStatus ppl_set_code(IntPtr ppl, PplCode code);
        [DllImport(Library)] public static extern PplStatus ppl_get_code(IntPtr ppl, out PplCode code);
        [DllImport(Library)] public static extern PplStatus ppl_set_max_steps(IntPtr ppl, ulong steps);
        [DllImport(Library)] public static extern PplStatus ppl_set_max_memory(IntPtr ppl, UIntPtr bytes);
        [DllImport(Library)] public static extern PplStatus ppl_set_max_depth(IntPtr ppl, UIntPtr calls);
        [DllImport(Library)] public static extern PplStatus ppl_set_sandbox(IntPtr ppl, byte on);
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
        [DllImport(Library)] public static extern PplStatus ppl_result_arg(IntPtr ppl, IntPtr index, out Value value);
        [DllImport(Library)] public static extern PplStatus ppl_walk(
            IntPtr ppl, byte[] name, EntryFn visit, IntPtr user);
        [DllImport(Library)] public static extern PplStatus ppl_list(
            IntPtr ppl, PplList what, byte[] scope, ItemFn visit, IntPtr user);
    }
}
