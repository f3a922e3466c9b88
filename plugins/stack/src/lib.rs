//! The Stack library.

use ppl_plugin_sdk::objects::{Object, Objects, print_listing, shrunk_capacity};
use ppl_plugin_sdk::{Array, Host, Name, Result, State, Value};

type Stacks<'a> = State<'a, Objects<Stack>>;

ppl_plugin_sdk::library! {
    /// Named stacks: the value that went in last comes out first.
    /// A stack is made by `Create` and lasts for the whole run, outside the data tree. Repeats are kept.
    library Stack;

    /// Makes an empty stack. If the name is taken, that stack is emptied, with a warning.
    #[example("Stack.Create(way); write(Stack.Count(way));", "0")]
    fn Create(host: &Host, stacks: Stacks, stack: &str) -> Result<()> {
        stacks.create(host, stack, Stack::default())
    }

    /// Puts a value on top.
    #[example("Stack.Create(way); Stack.Push(way, hill); write#(Stack.Count(way));", "1")]
    fn Push(host: &Host, stacks: Stacks, stack: &str, value: Value) -> Result<()> {
        stacks.get(stack)?.push(host, value)
    }

    /// Removes the value on top and gives it. An empty stack gives the empty text.
    #[example(
        "Stack.Create(way); Stack.Push(way, hill); Stack.Push(way, lake); write#(Stack.Pop(way));",
        "lake"
    )]
    fn Pop(host: &Host, stacks: Stacks, stack: &str) -> Result<Value> {
        let value = stacks.get(stack)?.pop();
        Ok(value.inspect(|value| host.release(value.footprint())).unwrap_or_default())
    }

    /// The value on top, which stays there. An empty stack gives the empty text.
    #[example("Stack.Create(way); Stack.Push(way, hill); write#(Stack.Peek(way));", "hill")]
    fn Peek(stacks: Stacks, stack: &str) -> Result<Value> {
        Ok(stacks.get(stack)?.0.last().cloned().unwrap_or_default())
    }

    /// The number of values.
    #[example("Stack.Create(way); Stack.Push(way, hill); write#(Stack.Count(way));", "1")]
    fn Count(stacks: Stacks, stack: &str) -> Result<usize> { Ok(stacks.get(stack)?.0.len()) }

    /// Whether the stack has a value with exactly this text.
    #[example("Stack.Create(way); Stack.Push(way, hill); write#(Stack.Contains(way, lake));", "false")]
    fn Contains(host: &Host, stacks: Stacks, stack: &str, value: Value) -> Result<bool> {
        let values = &stacks.get(stack)?.0;
        host.poll(values.len() as u64).map(|()| values.contains(&value))
    }

    /// Pushes the value of every element of an array, so that the last ends on top.
    #[example(
        "array more[] = {hill,lake}; Stack.Create(way); Stack.AddArray(more, way); write#(Stack.Peek(way));",
        "lake"
    )]
    fn AddArray(host: &Host, stacks: Stacks, array: Array, stack: &str) -> Result<()> {
        let stack = stacks.get(stack)?;
        array.values().try_for_each(|value| stack.push(host, value?))
    }

    /// Fills the array `out` with the values, top first.
    #[example(
        r#"Stack.Create(way); Stack.Push(way, hill); Stack.ToArray(way, "all"); write(all[0]);"#,
        "hill"
    )]
    fn ToArray(stacks: Stacks, stack: &str, out: Name) -> Result<()> {
        out.fill(stacks.get(stack)?.0.iter().rev().cloned())
    }

    /// Prints the stack's name, then each value after a tab, top first. With no argument, prints the names
    /// of all stacks.
    #[example("Stack.Create(way); Stack.Push(way, hill); Stack.Write(way);", "way\n\thill")]
    fn Write(host: &Host, stacks: Stacks, stack: Option<&str>) -> Result<()> {
        let Some(stack) = stack else { return stacks.print_names(host) };
        print_listing(host, stack, stacks.get(stack)?.0.iter().rev(), Some("stack is empty"))
    }

    /// Removes all values.
    #[example(
        "Stack.Create(way); Stack.Push(way, hill); Stack.Clear(way); Stack.Write(way);",
        "way\n\tstack is empty"
    )]
    fn Clear(host: &Host, stacks: Stacks, stack: &str) -> Result<()> { stacks.reset(host, stack) }

    /// Forgets all stacks.
    #[example("Stack.Create(a); Stack.Delete(); Stack.Create(b); Stack.Write();", "b")]
    fn Delete(host: &Host, stacks: Stacks) { stacks.clear(host) }
}

#[derive(Default)]
struct Stack(Vec<Value>);

impl Object for Stack {
    const KIND: &str = "stack";

    fn footprint(&self) -> usize {
        self.0.iter().map(Value::footprint).sum()
    }
}

impl Stack {
    fn push(&mut self, host: &Host, value: Value) -> Result<()> {
        host.hold(value.footprint()).map(|()| self.0.push(value))
    }

    fn pop(&mut self) -> Option<Value> {
        if let Some(capacity) = shrunk_capacity(self.0.len(), self.0.capacity()) {
            self.0.shrink_to(capacity);
        }
        self.0.pop()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn emptying_frees_the_room() {
        let mut stack = super::Stack((0..10_000).map(Into::into).collect());
        assert_eq!(std::iter::from_fn(|| stack.pop()).count(), 10_000);
        assert!(stack.0.capacity() < 100);
    }
}
