//! The Queue library.

use ppl_plugin_sdk::objects::{Object, Objects, print_listing, shrunk_capacity};
use ppl_plugin_sdk::{Array, Host, Name, Result, State, Value};
use std::collections::VecDeque;

type Queues<'a> = State<'a, Objects<Queue>>;

ppl_plugin_sdk::library! {
    /// Named queues: the value that went in first comes out first.
    /// A queue is made by `Create` and lasts for the whole run, outside the data tree. Repeats are kept.
    library Queue;

    /// Makes an empty queue. If the name is taken, that queue is emptied, with a warning.
    #[example("Queue.Create(line); write(Queue.Count(line));", "0")]
    fn Create(host: &Host, queues: Queues, queue: &str) -> Result<()> {
        queues.create(host, queue, Queue::default())
    }

    /// Adds a value at the back.
    #[example("Queue.Create(line); Queue.Enqueue(line, ida); write#(Queue.Count(line));", "1")]
    fn Enqueue(host: &Host, queues: Queues, queue: &str, value: Value) -> Result<()> {
        queues.get(queue)?.enqueue(host, value)
    }

    /// Removes the value at the front and gives it. An empty queue gives the empty text.
    #[example(
        "Queue.Create(line);
Queue.Enqueue(line, ida);
Queue.Enqueue(line, tom);
write#(Queue.Dequeue(line));",
        "ida"
    )]
    fn Dequeue(host: &Host, queues: Queues, queue: &str) -> Result<Value> {
        let value = queues.get(queue)?.dequeue();
        Ok(value.inspect(|value| host.release(value.footprint())).unwrap_or_default())
    }

    /// The value at the front, which stays there. An empty queue gives the empty text.
    #[example("Queue.Create(line); Queue.Enqueue(line, ida); write#(Queue.Peek(line));", "ida")]
    fn Peek(queues: Queues, queue: &str) -> Result<Value> {
        Ok(queues.get(queue)?.0.front().cloned().unwrap_or_default())
    }

    /// The number of values.
    #[example("Queue.Create(line); Queue.Enqueue(line, ida); write#(Queue.Count(line));", "1")]
    fn Count(queues: Queues, queue: &str) -> Result<usize> { Ok(queues.get(queue)?.0.len()) }

    /// Whether the queue has a value with exactly this text.
    #[example("Queue.Create(line); Queue.Enqueue(line, ida); write#(Queue.Contains(line, tom));", "false")]
    fn Contains(host: &Host, queues: Queues, queue: &str, value: Value) -> Result<bool> {
        let values = &queues.get(queue)?.0;
        host.poll(values.len() as u64).map(|()| values.contains(&value))
    }

    /// Adds the value of every element of an array, from index 0 on.
    #[example(
        "array more[] = {ida,tom}; Queue.Create(line); Queue.AddArray(more, line); write#(Queue.Peek(line));",
        "ida"
    )]
    fn AddArray(host: &Host, queues: Queues, array: Array, queue: &str) -> Result<()> {
        let queue = queues.get(queue)?;
        array.values().try_for_each(|value| queue.enqueue(host, value?))
    }

    /// Fills the array `out` with the values, front first.
    #[example(
        r#"Queue.Create(line); Queue.Enqueue(line, ida); Queue.ToArray(line, "all"); write(all[0]);"#,
        "ida"
    )]
    fn ToArray(queues: Queues, queue: &str, out: Name) -> Result<()> {
        out.fill(queues.get(queue)?.0.iter().cloned())
    }

    /// Prints the queue's name, then each value after a tab, front first. With no argument, prints the names
    /// of all queues.
    #[example("Queue.Create(line); Queue.Enqueue(line, ida); Queue.Write(line);", "line\n\tida")]
    fn Write(host: &Host, queues: Queues, queue: Option<&str>) -> Result<()> {
        let Some(queue) = queue else { return queues.print_names(host) };
        print_listing(host, queue, queues.get(queue)?.0.iter(), Some("queue is empty"))
    }

    /// Removes all values.
    #[example(
        "Queue.Create(line); Queue.Enqueue(line, ida); Queue.Clear(line); Queue.Write(line);",
        "line\n\tqueue is empty"
    )]
    fn Clear(host: &Host, queues: Queues, queue: &str) -> Result<()> { queues.reset(host, queue) }

    /// Forgets all queues.
    #[example("Queue.Create(a); Queue.Delete(); Queue.Create(b); Queue.Write();", "b")]
    fn Delete(host: &Host, queues: Queues) { queues.clear(host) }
}

#[derive(Default)]
struct Queue(VecDeque<Value>);

impl Object for Queue {
    const KIND: &str = "queue";

    fn footprint(&self) -> usize {
        self.0.iter().map(Value::footprint).sum()
    }
}

impl Queue {
    fn enqueue(&mut self, host: &Host, value: Value) -> Result<()> {
        host.hold(value.footprint()).map(|()| self.0.push_back(value))
    }

    fn dequeue(&mut self) -> Option<Value> {
        if let Some(capacity) = shrunk_capacity(self.0.len(), self.0.capacity()) {
            self.0.shrink_to(capacity);
        }
        self.0.pop_front()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn emptying_frees_the_room() {
        let mut queue = super::Queue((0..10_000).map(Into::into).collect());
        assert_eq!(std::iter::from_fn(|| queue.dequeue()).count(), 10_000);
        assert!(queue.0.capacity() < 100);
    }
}
