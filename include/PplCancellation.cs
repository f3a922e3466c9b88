// Runs that a CancellationToken can stop. They then throw OperationCanceledException.

using System;
using System.Threading;

namespace LibPpl
{
    public sealed partial class Ppl
    {
        public PplValue Eval(string text, CancellationToken token) => Cancellable(token, () => Eval(text));
        public T Eval<T>(string text, CancellationToken token) => Cancellable(token, () => Eval<T>(text));
        public PplValue Run(PplProgram program, CancellationToken token) => Cancellable(token, () => Run(program));
        public T Run<T>(PplProgram program, CancellationToken token) => Cancellable(token, () => Run<T>(program));

        public PplValue RunFile(string path, CancellationToken token, params string[] arguments) =>
            Cancellable(token, () => RunFile(path, arguments));

        public PplValue Call(string name, CancellationToken token, params PplValue[] arguments) =>
            Cancellable(token, () => Call(name, arguments));

        public T Call<T>(string name, CancellationToken token, params object[] arguments) =>
            Cancellable(token, () => Call<T>(name, arguments));

        /// <summary>Lets the token stop whatever <c>work</c> runs in this interpreter, such as a script's
        /// delegate.</summary>
        public T Cancellable<T>(CancellationToken token, Func<T> work)
        {
            token.ThrowIfCancellationRequested();
            try
            {
                using (var canceller = new Canceller(this))
                using (token.Register(canceller.Start))
                    return work();
            }
            catch (PplException error) when (error.Status == PplStatus.Interrupted && token.IsCancellationRequested)
            {
                throw new OperationCanceledException("the script was cancelled", error, token);
            }
        }

        // An interrupt that comes just before a run starts is lost, so it is repeated until the work has ended.
        sealed class Canceller : IDisposable
        {
            const int Milliseconds = 5;
            readonly Ppl ppl;
            Timer repeat;
            bool hasEnded;

            public Canceller(Ppl ppl) { this.ppl = ppl; }

            public void Start()
            {
                repeat = new Timer(Interrupt, null, Milliseconds, Milliseconds);
                Interrupt(null);
            }

            void Interrupt(object unused)
            {
                lock (this) if (!hasEnded) ppl.Interrupt();
            }

            // The token's registration has ended by now, so `Start` is not running.
            public void Dispose()
            {
                lock (this) hasEnded = true;
                repeat?.Dispose();
            }
        }
    }
}
