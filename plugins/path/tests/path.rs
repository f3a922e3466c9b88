#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

#[test]
fn paths_are_joined() {
    let calls = r"
        Combine|a|b/|c.txt -> a/b/c.txt
        Combine||a||b -> a/b
        Combine|a|/b|c -> /b/c
        Combine|a|C:\b -> C:\b
        Combine|a\|b -> a\b";
    check(&mut TestHost::new(&ppl_path::PLUGIN), calls);
}

#[test]
fn paths_are_cut() {
    let calls = r"
        GetFileName|a\b/é.txt -> é.txt
        GetFileName|a/
        GetExtension|a.d/b
        GetExtension|b.
        GetExtension|.profile -> .profile
        GetFileNameWithoutExtension|a/b.tar.gz -> b.tar
        ChangeExtension|a.d/b|.txt -> a.d/b.txt
        ChangeExtension|b.txt| -> b
        GetDirectoryName|a//b -> a
        GetDirectoryName|a/b/ -> a/b
        GetDirectoryName|/a -> /
        GetDirectoryName|C:\a -> C:\
        GetDirectoryName|/
        GetDirectoryName|a
        GetDirectoryName|";
    check(&mut TestHost::new(&ppl_path::PLUGIN), calls);
}
