#include "editor/language_server.hpp"

#include <map>
#include <memory>
#include <utility>

#include "editor/channel.hpp"
#include "editor/replies.hpp"
#include "editor/uri.hpp"
#include "system/streams.hpp"

namespace shopc {
namespace {

struct RequestError {
  enum Code {
    kNotJson = -32700,
    kInvalidRequest = -32600,
    kNoSuchMethod = -32601,
    kInvalidParameters = -32602,
    kInternal = -32603,
    kNotInitialized = -32002,
  };
  Code code;
  std::string text;
};

EditorAbilities abilities_in(const Json& parameters) {
  const auto ability = [&](const std::string& path) {
    const Json::json_pointer pointer("/capabilities/textDocument/" + path);
    return parameters.contains(pointer) ? parameters.at(pointer) : Json();
  };
  const auto lists_markdown = [](const Json& formats) {
    return std::find(formats.begin(), formats.end(), "markdown") != formats.end();
  };
  return {.markdown_in_hover = lists_markdown(ability("hover/contentFormat")),
          .markdown_in_completion = lists_markdown(ability("completion/completionItem/documentationFormat")),
          .related_information = ability("publishDiagnostics/relatedInformation") == Json(true),
          .code_actions = ability("codeAction/codeActionLiteralSupport").is_object()};
}

Json server_description() {
  // "change": 1 asks for the whole text after each change.
  Json description = Json::parse(R"({
    "capabilities": {
      "positionEncoding": "utf-16",
      "textDocumentSync": {"openClose": true, "change": 1, "save": true},
      "completionProvider": {"triggerCharacters": ["."]},
      "hoverProvider": true,
      "definitionProvider": true,
      "documentFormattingProvider": true,
      "codeActionProvider": true
    }
  })");
  description["serverInfo"] = {{"name", "shopc"}, {"version", SHOPC_VERSION}};
  return description;
}

class LanguageServer {
 public:
  ExitStatus run() {
    while (!has_exited_) {
      // While the user types faster than a large model compiles, only the last text is worth it.
      if (!channel_.has_more()) publish_diagnostics();
      const std::optional<std::string> content = channel_.receive();
      if (!content) break;
      take(Json::parse(*content, nullptr, false));
    }
    return stage_ == Stage::kShutDown ? kPlanned : kBadInput;
  }

 private:
  enum class Stage { kNew, kServing, kShutDown };

  struct OpenFile {
    std::string text;
    std::int64_t version = 0;
    /// Compiled when it is first needed.
    std::unique_ptr<Document> document{};
    bool is_published = false;
    /// A change may have been lost, so an edit to this text could undo the user's work.
    bool may_be_stale = false;
  };

  static void send(Json message) {
    message["jsonrpc"] = "2.0";
    Channel::send(message.dump(-1, ' ', false, Json::error_handler_t::replace));
  }

  static void send_error(const Json& id, const RequestError& error) {
    send({{"id", id}, {"error", {{"code", error.code}, {"message", error.text}}}});
  }

  void take(const Json& message) {
    if (message.is_discarded()) {
      for (auto& [uri, file] : files_) file.may_be_stale = true;
      return send_error(nullptr, {RequestError::kNotJson, "this is not JSON in UTF-8"});
    }
    const bool is_request = message.contains("id");
    const Json id = is_request && message["id"].is_primitive() ? message["id"] : Json();
    if (!message.contains("method") || !message["method"].is_string())
      return send_error(id, {RequestError::kInvalidRequest, "a request needs a method"});
    const auto method = message["method"].get<std::string>();
    const Json none = Json::object();
    const Json& parameters = message.contains("params") ? message["params"] : none;
    const auto refuse = [&](const RequestError& error) {
      // A notification gets no answer, and editors keep standard error in their log.
      if (!is_request) return write_standard_error(fmt::format("shopc: {}: {}\n", method, error.text));
      send_error(id, error);
    };
    try {
      if (!is_request) return note(method, parameters);
      send({{"id", id}, {"result", answer(method, parameters)}});
    } catch (const RequestError& error) {
      refuse(error);
    } catch (const Json::exception& error) {
      refuse({RequestError::kInvalidParameters, error.what()});
    } catch (const std::bad_alloc&) {
      refuse({RequestError::kInternal, "there is not enough memory for this model"});
    }
  }

  void note(const std::string& method, const Json& parameters) {
    if (method == "exit") has_exited_ = true;
    if (stage_ != Stage::kServing) return;
    if (method == "textDocument/didOpen") {
      const Json& item = parameters.at("textDocument");
      files_[uri_in(parameters)] = {item.at("text").get<std::string>(), item.at("version").get<std::int64_t>()};
    } else if (method == "textDocument/didChange") {
      change(parameters);
    } else if (method == "textDocument/didClose") {
      files_.erase(uri_in(parameters));
      publish({{"uri", uri_in(parameters)}, {"diagnostics", Json::array()}});
    } else if (method == "textDocument/didSave") {
      // A spreadsheet may have changed.
      for (auto& [uri, file] : files_) {
        file.document.reset();
        file.is_published = false;
      }
    }
  }

  void change(const Json& parameters) {
    const auto found = files_.find(uri_in(parameters));
    if (found == files_.end()) throw RequestError{RequestError::kInvalidParameters, "the file is not open"};
    auto& file = found->second;
    // It stays so if the change turns out to be malformed.
    const bool was_stale = std::exchange(file.may_be_stale, true);
    const auto version = parameters.at("textDocument").at("version").get<std::int64_t>();
    const auto& changes = parameters.at("contentChanges").get_ref<const Json::array_t&>();
    if (changes.empty()) {
      file.may_be_stale = was_stale;
      file.version = version;
    } else {
      file = {changes.back().at("text").get<std::string>(), version};
    }
  }

  Json answer(const std::string& method, const Json& parameters) {
    if (stage_ == Stage::kShutDown) throw RequestError{RequestError::kInvalidRequest, "the server has shut down"};
    if (method == "initialize") {
      if (stage_ != Stage::kNew) throw RequestError{RequestError::kInvalidRequest, "the server is already running"};
      abilities_ = abilities_in(parameters);
      stage_ = Stage::kServing;
      return server_description();
    }
    if (stage_ == Stage::kNew) throw RequestError{RequestError::kNotInitialized, "'initialize' must come first"};
    if (method == "shutdown") {
      publish_diagnostics();
      stage_ = Stage::kShutDown;
      return nullptr;
    }
    const auto replies = [&] { return replies_for(uri_in(parameters)); };
    if (method == "textDocument/completion") return replies().completion(parameters);
    if (method == "textDocument/hover") return replies().hover(parameters);
    if (method == "textDocument/definition") return replies().definition(parameters);
    const bool asks_for_edits = method == "textDocument/codeAction" || method == "textDocument/formatting";
    if (asks_for_edits && file_at(uri_in(parameters)).may_be_stale) return nullptr;
    if (method == "textDocument/codeAction") return replies().code_actions(parameters);
    if (method == "textDocument/formatting") return replies().formatting(file_at(uri_in(parameters)).text);
    throw RequestError{RequestError::kNoSuchMethod, fmt::format("shopc does not serve '{}'", method)};
  }

  static std::string uri_in(const Json& parameters) {
    return parameters.at("textDocument").at("uri").get<std::string>();
  }

  OpenFile& file_at(const std::string& uri) {
    const auto entry = files_.find(uri);
    if (entry == files_.end())
      throw RequestError{RequestError::kInvalidParameters, fmt::format("'{}' is not open", uri)};
    return entry->second;
  }

  Replies replies_for(const std::string& uri) {
    OpenFile& file = file_at(uri);
    if (!file.document) file.document = std::make_unique<Document>(path_of_uri(uri), file.text);
    return {*file.document, uri, abilities_};
  }

  static void publish(const Json& parameters) {
    send({{"method", "textDocument/publishDiagnostics"}, {"params", parameters}});
  }

  void publish_diagnostics() {
    for (auto& [uri, file] : files_)
      if (!std::exchange(file.is_published, true))
        publish({{"uri", uri}, {"version", file.version}, {"diagnostics", replies_for(uri).diagnostics()}});
  }

  Channel channel_;
  Stage stage_ = Stage::kNew;
  bool has_exited_ = false;
  EditorAbilities abilities_;
  std::map<std::string, OpenFile> files_;
};

}  // namespace

ExitStatus serve_editor() { return LanguageServer().run(); }

}  // namespace shopc
