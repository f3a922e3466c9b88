//! `cppl --lsp`: the Language Server Protocol over the analysis of `ppl-tools`.

mod documents;
mod places;
mod requests;
mod workspace;

use documents::Server;
use lsp_server::{Connection, ErrorCode, Message, Notification, Response};
use ppl_commands::declared::Settings;
use ppl_commands::interpreter::Failure;
use serde_json::{Value, json};

const MOST_OUTDATED: usize = 2;

/// Unlike `json!`, it does not copy its values, which would take most of the time of a long answer.
fn object<const COUNT: usize>(fields: [(&str, Value); COUNT]) -> Value {
    let mut object = serde_json::Map::new();
    object.extend(fields.map(|(name, value)| (name.to_owned(), value)));
    object.into()
}

pub fn serve(mut settings: Settings) -> Result<(), Failure> {
    let broken = |error: &dyn std::fmt::Display| {
        Failure::new(&format!("the editor does not keep to the protocol: {error}"))
    };
    let (connection, threads) = Connection::stdio();
    let (id, wishes) = connection.initialize_start().map_err(|error| broken(&error))?;
    settings.loads_plugins |= wishes["initializationOptions"]["loadPlugins"] == true;
    let mut server = Server::new(settings, workspace::roots(&wishes))?;
    connection.initialize_finish(id, introduction()).map_err(|error| broken(&error))?;

    let (send, mut is_shut_down) = (|message: Message| _ = connection.sender.send(message), false);
    for message in &connection.receiver {
        match message {
            Message::Request(request) if request.method == "shutdown" => {
                is_shut_down = true;
                send(Response::new_ok(request.id, Value::Null).into());
            }
            Message::Request(request) => {
                send(Message::from(match server.answer(&request.method, &request.params) {
                    Some(Ok(result)) => Response { id: request.id, response_result: Ok(result) },
                    Some(Err(why)) => Response::new_err(request.id, ErrorCode::RequestFailed as i32, why),
                    None => Response::new_err(
                        request.id,
                        ErrorCode::MethodNotFound as i32,
                        format!("{} is unknown", request.method),
                    ),
                }))
            }
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(notification) => {
                server.take_note(&notification.method, &notification.params)
            }
            Message::Response(_) => {}
        }
        // While more has been typed already, the findings would be out of date at once.
        if connection.receiver.is_empty() {
            for params in server.new_diagnostics() {
                send(Notification { method: "textDocument/publishDiagnostics".to_owned(), params }.into());
            }
        }
        server.outdated.truncate(if connection.receiver.is_empty() { 0 } else { MOST_OUTDATED });
    }
    drop(connection);
    threads.join().map_err(|error| broken(&error))?;
    if is_shut_down { Ok(()) } else { Err(broken(&"it ended without `shutdown`")) }
}

fn introduction() -> Value {
    const INCREMENTAL: u8 = 2;
    json!({
        "serverInfo": { "name": "cppl", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
            "completionProvider": { "triggerCharacters": ["."] },
            "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
            "renameProvider": { "prepareProvider": true },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "documentSymbolProvider": true,
            "workspaceSymbolProvider": true,
            "documentFormattingProvider": true,
            "inlayHintProvider": true,
        },
    })
}
