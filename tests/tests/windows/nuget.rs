//! The wrapper from the unpacked package, laid out as a restore leaves it.

use crate::prepared;
use ppl_tests::{Scratch, copy_folder, repository, run};
use serde_json::json;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Unpacks the package, and compiles a program of tests/hosts against it as `app/Host.exe`.
fn restored(source: &str) -> Scratch {
    let folder = Scratch::default();
    let package = prepared(&format!("LibPpl.{VERSION}.nupkg"));
    run(folder.command("unzip").arg("-q").arg(package).args(["-d", "package"])).succeeds();
    copy_folder(&folder.join("package/lib/netstandard2.0"), &folder.join("app"));
    let references =
        ["-r:app/LibPpl.dll", "-r:/usr/lib/mono/4.7.1-api/Facades/netstandard.dll", "-sdk:4.7.1"];
    let source = repository().join("tests/hosts").join(source);
    run(folder.command("mcs").args(references).args(["-warnaserror", "-out:app/Host.exe"]).arg(source))
        .succeeds();
    folder
}

#[test]
fn on_mono() {
    for source in ["Wrapper.cs", "Typed.cs"] {
        let folder = restored(source);
        copy_folder(&folder.join("package/runtimes/linux-x64/native"), &folder.join("app"));
        run(folder
            .command("mono")
            .arg("app/Host.exe")
            .env_remove("LD_LIBRARY_PATH")
            .env("LC_ALL", "C.UTF-8"))
        .prints("passed");
    }
}

/// The runtime finds the native files in `runtimes` through the list that a build writes.
#[test]
fn on_dotnet_8() {
    for source in ["Wrapper.cs", "Typed.cs"] {
        let folder = restored(source);
        copy_folder(&folder.join("package/runtimes"), &folder.join("app/runtimes"));
        let (framework, package) = (".NETCoreApp,Version=v8.0", format!("LibPpl/{VERSION}"));
        let dependencies = json!({
            "runtimeTarget": { "name": framework },
            "targets": { framework: {
                "Host/1.0.0": { "runtime": { "Host.exe": {} } },
                &package: {
                    "runtime": { "lib/netstandard2.0/LibPpl.dll": {} },
                    "runtimeTargets": {
                        "runtimes/linux-x64/native/libppl.so": { "rid": "linux-x64", "assetType": "native" },
                    },
                },
            } },
            "libraries": {
                "Host/1.0.0": { "type": "project", "serviceable": false, "sha512": "" },
                &package: { "type": "package", "serviceable": false, "sha512": "" },
            },
        });
        let settings = json!({ "runtimeOptions": {
            "framework": { "name": "Microsoft.NETCore.App", "version": "8.0.0" },
            "configProperties": { "System.Globalization.Invariant": true, "System.Globalization.PredefinedCulturesOnly": false },
        } });
        folder.write("app/Host.deps.json", dependencies.to_string());
        folder.write("app/Host.runtimeconfig.json", settings.to_string());
        let mut dotnet = folder.command(prepared("dotnet/dnv/net/runtime/.net/dotnet"));
        run(dotnet.arg("app/Host.exe").env_remove("LD_LIBRARY_PATH")).prints("passed");
    }
}

#[test]
fn it_has_every_plugin_beside_each_library_and_needs_only_net_standard() {
    let folder = restored("Typed.cs");
    for (system, kind, library) in [("linux-x64", "so", "libppl.so"), ("win-x64", "dll", "ppl.dll")] {
        let native = folder.join(&format!("package/runtimes/{system}/native"));
        assert!(native.join(library).is_file() && ppl_tests::files_in(&native, &[kind]).len() == 31);
    }
    let listing = run(folder.command("ikdasm").arg("app/LibPpl.dll")).succeeds().stdout.clone();
    let references: Vec<_> =
        listing.lines().filter_map(|line| line.strip_prefix(".assembly extern ")).collect();
    assert_eq!(references, ["netstandard"]);
}
