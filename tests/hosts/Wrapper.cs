// Uses all of Ppl.cs. Prints each check that fails.

using System;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Threading;
using LibPpl;

static class Wrapper
{
    static int failures;

    static void Check(bool holds, [CallerLineNumber] int line = 0)
    {
        if (holds) return;
        failures++;
        Console.WriteLine($"wrong at line {line}");
    }

    static T Thrown<T>(Action code) where T : Exception
    {
        try { code(); }
        catch (T thrown) { return thrown; }
        throw new InvalidOperationException("nothing was thrown");
    }

    static PplException Failure(Ppl ppl, string script) => Thrown<PplException>(() => ppl.Eval(script));

    static void Data(Ppl ppl)
    {
        ppl["n"] = 20.5;
        ppl["flag"] = true;
        ppl["agent"] = "007";
        ppl["copy"] = ppl["agent"];
        ppl["größe"] = "抹茶\0🍵";
        Check(ppl.Eval("return n + 1;").Number == 21.5 && ppl.Eval("var x;").Kind == PplKind.None);
        Check(ppl["flag"].Text == "true" && ppl["copy"].Text == "007" && ppl["größe"].Text == "抹茶\0🍵");
        Check(((PplValue)0.5).Text == "0.5" && ppl["n"].Text == "20.5");
        Thrown<FormatException>(() => Check(ppl["flag"].Number == 0));
        ppl["price"] = ppl.Eval("return 1.50;");
        Check(ppl["price"].Text == "1.50" && ppl["price"].Number == 1.5 && !ppl["flag"].IsNumber);
        Thrown<ArgumentException>(() => ppl.Eval("n++;\0n++;"));
        Thrown<ArgumentException>(() => ppl["n"] = "\ud800");
        Check(Failure(ppl, null).Status == PplStatus.Misuse);

        ppl.MakeArray("list", 2);
        ppl["list", 1] = "é";
        ppl.MakeStorage("grid", 2, 2);
        ppl["grid", 1, 0] = ppl["list", 1];
        Check(ppl.Length("list") == 2 && ppl["grid", 1, 0].Text == "é");
        Thrown<PplException>(() => ppl["list", -1] = 0);
        string seen = "";
        ppl.Walk("list", entry => { seen += $"{entry.Kind}{entry.Index}={entry.Value};"; return PplWalk.Into; });
        Check(seen == "Element0=;Element1=é;");
        ppl.InitRoot();
        Check(ppl.Eval("return isexist(n);").Text == "false");
    }

    static void Running(Ppl ppl)
    {
        string printed = "", warned = "";
        ppl.Output = text => printed += text;
        ppl.Warnings = text => warned += text;
        ppl.Input = purpose => "ввод";
        ppl.SetTerminal(PplTerminal.None, 80, 24);
        ppl.CurrentDir = ".";
        ppl.Home = ".";
        ppl.AddPluginDir(".");
        ppl.Import("String");
        File.WriteAllText("tâche.scr", "write(%1%);\nfunction f() { return 1 * text; }");
        ppl.RunFile("tâche.scr", "à");
        using (PplProgram program = ppl.ParseFile("tâche.scr", "b")) ppl.Run(program);
        GC.Collect();
        ppl.Interact("readline();");
        Check(printed == "à\nb\nresult = ввод\n" && warned != "");
        Check(ppl.Code == PplCode.Scr && ppl.Translate("var n = 1 + 2;").Contains("(1)(2)"));
        Check(ppl.GetProperty("sandbox").Text == "false" && ppl.List(PplList.Functions)[0].Name == "f");
        Check(Version.Parse(Ppl.Version).Major == 1);

        using (PplProgram program = ppl.Parse("\nf();", "rule"))
        {
            var error = Thrown<PplException>(() => ppl.Run(program));
            Check(error.File == "tâche.scr" && error.Line == 2 && error.Column > 1 && error.Report.Contains("1 *"));
            Check(error.Frames.Select(frame => frame.Function + frame.Line).SequenceEqual(new[] { "f2", "main2" }));
        }
        File.WriteAllText("job.lpp", "return 3;");
        Check(Thrown<PplException>(() => ppl.RunFile("job.lpp")).ExitCode == 3);
        ppl.Output = null;
        ppl.Eval("write(nowhere);");
        Check(!printed.Contains("nowhere"));
    }

    static void Functions(Ppl ppl)
    {
        ppl.DefineAction("add", 2, 2, call => call[1] = call.Number(0) + 5, "Adds.");
        ppl.Define("size", 0, Ppl.Any, call => call.Ppl.Length(call.Name(0)) + call.Count);
        ppl.Define("relay", 1, 1, call => ppl.Call(call[0].Text));
        ppl.Eval("array a[3]; function f(x, array: all) { call add(size(all), x); } function g() { return 1 * z; }");
        GC.Collect();
        GC.WaitForPendingFinalizers();
        ppl.Call("f", 0, PplValue.Reference("a"));
        Check(ppl.ResultArg(0).Number == 9);
        Check(Failure(ppl, "relay(\"g\");").Frames[0].Function == "g");
    }

    static void Exceptions(Ppl ppl)
    {
        var own = new TimeoutException("trop tard ⏰");
        ppl.DefineAction("late", 0, 0, call => { throw own; });
        ppl.DefineAction("relay", 1, 1, call => ppl.Eval(call[0].Text));
        ppl.DefineAction("dispose", 0, 0, call => ppl.Dispose());
        PplException error = Failure(ppl, "relay(\"late();\");");
        Check(error.Message == "late: trop tard ⏰" && error.InnerException == own);
        Check(Failure(ppl, "return 1 * text;").InnerException == null);
        var wordy = new Exception(new string('x', 5000) + "\nand more");
        ppl.DefineAction("wordy", 0, 0, call => { throw wordy; });
        Check(Failure(ppl, "function w() { wordy(); failure { late(); } } w();").InnerException == wordy);
        ppl.DefineAction("alike", 0, 0, call => { throw new Exception(own.Message); });
        Check(Failure(ppl, "alike();").InnerException != own);
        Check(Failure(ppl, "relay(\"exit;\");").Status == PplStatus.Exit);
        Check(((PplException)Failure(ppl, "dispose();").InnerException).Status == PplStatus.Busy);

        ppl["visited"] = 1;
        ppl.Output = text => { throw own; };
        ppl.Input = purpose => { throw own; };
        Thrown<TimeoutException>(() => ppl.Eval("for () { write(x); }"));
        Thrown<TimeoutException>(() => ppl.Eval("for () { readline(); }"));
        Thrown<TimeoutException>(() => ppl.Walk(null, entry => { throw own; }));
        Check(ppl.Eval("return 6 * 7;").Number == 42);
        ppl.Dispose();
        ppl.Interrupt();
        Thrown<ObjectDisposedException>(() => ppl.Eval("1;"));
    }

    static void Conversions(Ppl ppl)
    {
        PplValue[] values = { long.MaxValue, -(1L << 53) - 1, ulong.MaxValue, 'é', 7, 7u, (byte)7, (short)-7, 7L, 0.5f };
        string[] texts =
            { "9223372036854775807", "-9007199254740993", "18446744073709551615", "é", "7", "7", "7", "-7", "7", "0.5" };
        for (int i = 0; i < values.Length; i++)
        {
            ppl["x"] = values[i];
            Check(ppl["x"].Text == texts[i]);
        }
        ppl["x"] = long.MaxValue;
        Check(ppl["x"].Int64 == long.MaxValue && ppl.Eval("return 10 ^ 18;").Int64 == 1000000000000000000);
    }

    // Mono aborts if it collects in a callback that runs on a stack that it does not know.
    static void SmallStack(Ppl ppl)
    {
        int calls = 0;
        ppl.Output = text => { calls++; GC.Collect(); };
        System.IO.File.WriteAllText(
            "deep.json", new System.Text.StringBuilder().Insert(0, "{\"a\":", 1900) + "1" + new string('}', 1900));
        var thread = new Thread(
            () => ppl.Eval("readdata(deep.json); d a; Excel.CreateWorkBook(); write(a); Excel.SaveAs(o.xlsx);"),
            256 * 1024);
        thread.Start();
        thread.Join();
        Check(calls > 10);
    }

    // The collector must find its way past the frames of compiled code.
    static void Compiled(Ppl ppl)
    {
        string report = "";
        ppl.Warnings = text => report += text;
        ppl.Jit = ppl.JitReport = true;
        ppl.Define("collect", 1, 1, call => { GC.Collect(); return call[0]; });
        ppl.Eval("function deep(n, i) { return n > 0 ? deep(n - 1, i + 0) : i % 20000 == 0 ? collect(1) : 0; }");
        Check(ppl.Eval("var sum = 0; for(i, 0, 200000) sum += deep(5, i); return sum;").Number == 10);
        Check(report.Contains("`deep` is compiled"));
    }

    static void Limits(Ppl ppl)
    {
        ppl.DefineAction("again", 0, 0, call => ppl.Eval("again();"));
        Check(Failure(ppl, "again();").Status == PplStatus.DepthLimit);
        ppl.Sandbox = true;
        ppl.MaxSteps = 100;
        ppl.MaxMemory = 1 << 20;
        ppl.MaxDepth = 10;
        Check(Failure(ppl, "shell(true);").Message.Contains("sandbox"));
        Check(Failure(ppl, "for () {}").Status == PplStatus.StepLimit);
        Check(Failure(ppl, "array a[1000000];").Status == PplStatus.MemoryLimit);
        Check(Failure(ppl, "function f() { f(); } f();").Status == PplStatus.DepthLimit);
        ppl.DefineAction("begin", 0, 0, call => new Thread(ppl.Interrupt).Start());
        Check(Failure(ppl, "begin(); sleep(60000);").Status == PplStatus.Interrupted);
    }

    static int Main()
    {
        // Its numbers have a decimal comma.
        Thread.CurrentThread.CurrentCulture = new CultureInfo("de-DE");
        foreach (var test in new Action<Ppl>[] { Data, Running, Functions, Exceptions, Conversions, SmallStack, Compiled, Limits })
            using (var ppl = new Ppl { Code = PplCode.Scr }) test(ppl);
        if (failures == 0) Console.WriteLine("passed");
        return failures;
    }
}
