#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

#[test]
fn first_in_first_out() {
    let mut host = TestHost::new(&ppl_queue::PLUGIN);
    host.set_array("early", ["ann", "bob"]);
    let calls = "
        Create|line
        Create|spare
        Write
        AddArray|early|line
        Enqueue|line|ann
        Write|line
        Peek|line -> ann
        Dequeue|line -> ann
        Count|line -> 2
        Contains|line|ann -> true
        Contains|spare|ann -> false
        ToArray|line|rest
        Clear|line
        Write|line
        Dequeue|line
        Peek|line
        Enqueue|spare|cy
        Delete
        Clear|line !! no queue named `line`";
    check(&mut host, calls);
    assert_eq!(host.take_output(), "line\nspare\nline\n\tann\n\tbob\n\tann\nline\n\tqueue is empty\n");
    assert_eq!(host.array("rest").unwrap(), ["bob", "ann"]);
    assert_eq!(host.held_memory(), 0);
    host.set_max_memory(500);
    check(&mut host, &format!("Create|line\nEnqueue|line|{} !! memory", "x".repeat(500)));
}
