// An invoice printer whose layout is a script. With the archive at $PPL, by Mono or by the .NET SDK:
//
//     mcs Invoices.cs $PPL/include/*.cs -out:Invoices.exe && LD_LIBRARY_PATH=$PPL/lib mono Invoices.exe
//     dotnet run -p:PplRoot=$PPL

using System;
using System.Collections.Generic;
using System.Text;
using LibPpl;

static class Invoices
{
    const string Layout = @"function invoice(customer, array: items)
{
    write(""Für {0}:"", String.ToUpper(customer));
    var total = 0;
    for (i, 0, length(items))
    {
        write(""  {0}: {1} €"", items[i], price(items[i]));
        total = total + price(items[i]);
    }
    return total;
}";

    static readonly Dictionary<string, double> Prices =
        new Dictionary<string, double> { ["crème brûlée"] = 6.5, ["抹茶"] = 4, ["борщ"] = 7.25 };

    static PplValue Price(PplCall call) =>
        Prices.TryGetValue(call[0].Text, out double price)
            ? price
            : throw new KeyNotFoundException($"{call[0]} is not on the menu");

    static void Print(Ppl ppl, string customer, params string[] items)
    {
        ppl.MakeArray("order", items.Length);
        for (int i = 0; i < items.Length; i++) ppl["order", i] = items[i];
        try
        {
            Console.WriteLine($"  total: {ppl.Call("invoice", customer, PplValue.Reference("order"))} €");
        }
        catch (PplException error)
        {
            Console.WriteLine($"  {error.Message} (in {error.Frames[0].Function}, line {error.Line})");
        }
    }

    static void Main()
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        using (var ppl = new Ppl { Code = PplCode.Scr, Sandbox = true, MaxSteps = 100000 })
        {
            ppl.UseConsole();
            ppl.Define("price", 1, 1, Price, "The price of a dish, in euros.");
            ppl.Eval(Layout);
            Print(ppl, "Zoë", "борщ", "抹茶");
            Print(ppl, "José", "crème brûlée", "🍕");
        }
    }
}
