// Uses the typed part of the wrapper: delegates, libraries, objects, cancelling and the collector. Prints each check
// that fails.

using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Threading;
using LibPpl;

enum Size { Small, Large }

class Line
{
    public string Item { get; set; }
    public decimal Price { get; set; }
    public Size Size;
}

class Order
{
    public long Id { get; set; }
    public bool Paid { get; set; }
    public DateTime Due { get; set; }
    public int? Floor { get; set; }
    public string Note { get; set; }
    public string[] Tags { get; set; }
    public List<Line> Lines { get; set; }
    public Dictionary<int, double> Rates { get; set; }
    public Order Next { get; set; }
}

class Point
{
    public Point(double x, double y = 7) { X = x; Y = y; }
    public double X { get; }
    public double Y { get; }
}

class Shop : MarshalByRefObject, IDisposable
{
    public int Sold { get; private set; }
    [Description("Sells some.")] public void Sell(int count = 1) { Sold += count; }
    public decimal Total(Order order) => order.Lines.Sum(line => line.Price);
    public string Kind(int number) => "whole";
    public string Kind(string text) => "text";
    public string Kind(double number) => "number";
    public static double Sum(params double[] numbers) => numbers.Sum();
    public bool TryFind(string item, out Line line) { line = new Line { Item = item }; return true; }
    public void Twice(ref double number) { number *= 2; }
    public string[] Keep(string[] words, Func<string, bool> test) => words.Where(test).ToArray();
    public void Close() { throw new InvalidOperationException("it is open all night"); }
    public void Dispose() { }
    public override string ToString() => "shop";
    internal void Rob() { }
}

static class Typed
{
    static int failures;

    static void Check(bool holds, [CallerLineNumber] int line = 0)
    {
        if (holds) return;
        failures++;
        Console.WriteLine($"wrong at line {line}");
    }

    static T Thrown<T>(Action code, string part = "") where T : Exception
    {
        try { code(); }
        catch (T thrown) when (thrown.Message.Contains(part)) { return thrown; }
        throw new InvalidOperationException("nothing was thrown");
    }

    static void Delegates(Ppl ppl)
    {
        string said = "";
        ppl.Define("tax", (double net, string country) => country == "PL" ? net * 0.25 : 0);
        ppl.Define("say", (string text, bool loud) => { said += loud ? text.ToUpperInvariant() : text; });
        ppl.Define("later", (DateTime day, int days) => day.AddDays(days));
        ppl.Define("origin", () => new Point(1, 2));
        Check(ppl.Eval<double>("say(a, true); say(b, false); return tax(100, \"PL\");") == 25 && said == "Ab");
        Check(ppl.Eval<DateTime>("return later(DateTime.Parse(\"2024-02-28\"), 2);") == new DateTime(2024, 3, 1));
        Check(ppl.Eval<int>("createnode p = origin(); return p.X + p.Y;") == 3);
        Thrown<PplException>(() => ppl.Eval("tax(much, PL);"), "tax: `much` is not a number, in the argument `net`");
        Thrown<PplException>(() => ppl.Eval("later(\"2024-01-01\", 1.5);"), "`1.5` is not a whole number");
        Thrown<PplException>(() => ppl.Eval("tax(1);"), "2 arguments");

        ppl.Eval(
            "function hypot(a, b) { return Math.Sqrt(a * a + b * b); } var log = \"\"; function note(t) { log = t; }");
        Check(ppl.GetFunction<Func<int, int, double>>("hypot")(3, 4) == 5);
        ppl.GetFunction<Action<string>>("note")("kept");
        Check(ppl.Get<string>("log") == "kept");
        Thrown<PplException>(() => ppl.GetFunction<Action>("nosuch"), "nosuch");
        Thrown<ArgumentException>(() => ppl.GetFunction<string>("note"));
    }

    static void Library(Ppl ppl)
    {
        var shop = new Shop();
        ppl.Sandbox = true;
        ppl.AddLibrary("Shop", shop);
        var names = ppl.List(PplList.Functions).Select(item => item.Name.Substring(5)).OrderBy(name => name);
        Check(string.Join(" ", names) == "Close Keep Kind Sell Sum Total TryFind Twice");
        Check(ppl.List(PplList.Functions).Single(item => item.Name == "Shop.Sell").Help.Contains("Sells some."));
        ppl.Eval("import Shop; Shop.Sell(); Shop.Sell(4);");
        Check(shop.Sold == 5 && ppl.Eval<double>("return Shop.Sum() + Shop.Sum(1, 2, 3);") == 6);
        Check(
            ppl.Eval<string>("return String.Concat(Shop.Kind(1), Shop.Kind(1.5), Shop.Kind(x));") == "wholenumbertext");
        Check(
            ppl.Eval<string>(
            "var n = 4; createnode(found); Shop.Twice(n); Shop.TryFind(tea, found); return String.Concat(n, found.Item);") == "8tea");
        ppl.Eval("array words[] = {a, bbb, cc}; function is_long(word) { return length(word) > 1; }");
        Check(ppl.Eval<List<string>>("return Shop.Keep(words, is_long);").SequenceEqual(new[] { "bbb", "cc" }));
        Check(Thrown<PplException>(() => ppl.Eval("Shop.Close();"), "all night")
            .InnerException is InvalidOperationException);
        Thrown<PplException>(() => ppl.Eval("Shop.GetType();"));
        ppl.AddLibrary("Net", typeof(Math));
        Check(ppl.Eval<double>("return Net.Max(2.5, 1);") == 2.5);
        Thrown<ArgumentException>(() => ppl.AddLibrary("Empty", new Point(0)));
    }

    static void Objects(Ppl ppl)
    {
        var order = new Order
        {
            Id = 9007199254740993, Paid = true, Due = new DateTime(2024, 3, 9, 7, 45, 0, 250, DateTimeKind.Utc),
                Note = "null",
            Tags = new[] { "007", null }, Rates = new Dictionary<int, double> { [3] = 0.5 },
            Lines = new List<Line> { new Line { Item = "tea", Price = 2.50m, Size = Size.Large },
                new Line { Price = 0.1m } },
        };
        ppl.Eval("function same(x) { return x; } function json(x) { return Json.Stringify(x); }");
        Order back = ppl.Call<Order>("same", order);
        Check(back.Id == order.Id && back.Paid && back.Due == order.Due && back.Due.Kind == DateTimeKind.Utc);
        Check(back.Floor == null && back.Note == "null" && back.Next == null && back.Tags.SequenceEqual(order.Tags));
        Check(back.Rates[3] == 0.5 && back.Lines[0].Size == Size.Large && back.Lines[1].Item == null);
        Check(decimal.GetBits(back.Lines[0].Price).SequenceEqual(decimal.GetBits(2.50m)));
        Check(ppl.Call<string>("json",
            new { a = "1", b = new[] { 1, 2 }, c = new[] { new { d = false } }, e = new Line[0] })
            == "{\"a\":\"1\",\"b\":[1,2],\"c\":[{\"d\":false}],\"e\":[]}");
        Check(ppl.Call<string>("json", new[] { "x", "y" }) == "[\"x\",\"y\"]"
            && ppl.Call<string>("json", "42") == "\"42\"");
        Check(ppl.Call<decimal>("same", 79228162514264337593543950335m) == decimal.MaxValue
            && ppl.Call<bool>("same", true));

        ppl.Set("order", order);
        ppl.AddLibrary("Shop", new Shop());
        Check(ppl.Eval<decimal>("order.Lines[0].Price = 3.00; return Shop.Total(order);") == 3.1m
            && order.Lines[0].Price == 2.5m);
        var loose = (Dictionary<string, object>)ppl.Get<object>("order");
        Check(true.Equals(loose["Paid"]) && loose["Floor"] == null && ((List<object>)loose["Lines"]).Count == 2);
        ppl.Eval("storage grid[2, 2] = 1; ssetrow grid[1] = {3, 4};");
        Check(ppl.Get<int[][]>("grid")[1].SequenceEqual(new[] { 3, 4 }));
        ppl.Set("many", Enumerable.Range(0, 1000).Select(number => number / 2.0));
        Check(ppl.Get<double[]>("many")[999] == 499.5 && ppl.Get<ISet<double>>("many").Count == 1000);
        Check(ppl.Call<Point>("same", new { x = 1, unknown = new[] { 1 } }).Y == 7);

        Thrown<PplConversionException>(() => ppl.Call<Point>("same", new { y = 1 }), "no `x`");
        ppl.Eval("order.Lines[1].Price = dear;");
        Check(Thrown<PplConversionException>(() => ppl.Get<Order>("order"), "`dear`").Path == "Lines.1.Price");
        Thrown<PplConversionException>(() => ppl.Eval<byte>("return 256;"), "from 0 to 255");
        Thrown<PplConversionException>(() => ppl.Eval<double>("var nothing;"), "no value");
        Thrown<PplConversionException>(() => ppl.Get<double>("order"), "not a single value");
        Thrown<PplConversionException>(() => ppl.Set("type", typeof(Shop)));
        order.Next = order;
        Thrown<PplConversionException>(() => ppl.Set("order", order), "contains itself");

        double left = ppl.GetProperty("memory_left").Number;
        order.Next = null;
        for (int round = 0; round < 2000; round++) ppl.Call<Order>("same", order);
        Check(ppl.GetProperty("memory_left").Number > left - 100000);
    }

    static void Stopping(Ppl ppl)
    {
        ppl.Eval("var runs = 0; function spin() { runs++; for () {} }");
        Thrown<OperationCanceledException>(() => ppl.Call("spin", new CancellationToken(true)));
        Check(ppl["runs"].Number == 0);
        for (int round = 0; round < 40; round++)
            using (var source = new CancellationTokenSource())
            {
                var canceller = new Thread(source.Cancel);
                canceller.Start();
                Check(Thrown<OperationCanceledException>(() => ppl.Eval("spin();", source.Token))
                    .CancellationToken == source.Token);
                Check(ppl.Eval<int>("sleep(6); return 1;") == 1);
                canceller.Join();
            }
        using (var source = new CancellationTokenSource())
            // The token is cancelled while nothing is running.
            Thrown<OperationCanceledException>(() =>
                ppl.Cancellable(source.Token, () => { source.Cancel(); return ppl.Call("spin"); }));

        Check(ppl.MaxSteps == 0 && ppl.MaxMemory == 1 << 30 && ppl.MaxDepth == 100000 && ppl.Timeout == TimeSpan.Zero);
        ppl.Timeout = TimeSpan.FromMilliseconds(30);
        ppl.MaxSteps = 1L << 50;
        ppl.MaxDepth = 0;
        Check(ppl.Timeout.TotalMilliseconds == 30 && ppl.MaxSteps == 1L << 50 && ppl.MaxDepth == 0 && !ppl.Sandbox);
        Check(Thrown<PplException>(() => ppl.Call("spin")).Status == PplStatus.TimeLimit);
    }

    static void Allocations(Ppl ppl)
    {
        // The reference assemblies that this is compiled against lack it.
        var allocated = (Func<long>)Delegate.CreateDelegate(typeof(Func<long>),
            typeof(GC).GetMethod("GetAllocatedBytesForCurrentThread"));
        ppl.Define("typed", (double a, int b) => a + b);
        ppl.Define("plain", 2, 2, call => call[0].Number + call.Number(1));
        ppl.Eval("function both(a, b) { return typed(a, b) + plain(a, b); }");
        Func<double> calls = () => ppl.Call("both", 0.5, 2).Number + ppl.Call<double>("both", 0.5, 2);
        for (int round = 0; round < 1000; round++) Check(calls() == 10);
        long before = allocated();
        for (int round = 0; round < 1000; round++) calls();
        Check(allocated() == before);
        Check(ppl.Eval("return 0.1 + 0.2;").Text == "0.30000000000000004"
            && ppl.Eval("return 10 ^ 400;").Text == "Infinity");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static WeakReference Forgotten()
    {
        var ppl = new Ppl { Output = Console.Write };
        ppl.Define("own", () => ppl.MaxDepth);
        ppl.Run(ppl.Parse("array(big[2000000])(1); own();"));
        return new WeakReference(ppl, true);
    }

    static void Collecting()
    {
        var all = new List<WeakReference>();
        for (int round = 0; round < 100; round++)
        {
            // Mono may take what is left on a living thread's stack for a reference.
            var maker = new Thread(() => all.Add(Forgotten()));
            maker.Start();
            maker.Join();
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
        Check(all.Count(it => it.IsAlive) < 10);
        Check(System.Diagnostics.Process.GetCurrentProcess().WorkingSet64 < 800 << 20);
    }

    static int Main()
    {
        foreach (var test in new Action<Ppl>[] { Delegates, Library, Objects, Stopping, Allocations })
            using (var ppl = new Ppl { Code = PplCode.Scr }) test(ppl);
        Collecting();
        if (failures == 0) Console.WriteLine("passed");
        return failures;
    }
}
