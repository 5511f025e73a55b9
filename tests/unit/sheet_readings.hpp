// Holds tables as people keep them to the plain table that they mean.
#pragma once

#include <gtest/gtest.h>

#include "report/formats.hpp"
#include "sema/compilation.hpp"

namespace shopc::test {

struct Said {
  std::string columns{}, statement{};
  InputChoice::Rows rows = InputChoice::Rows::kUnsaid;
};

/// The model from its first machine on, or else the messages.
inline std::string reading_of(const std::string& text, const Said& said = {},
                              const std::string& name = "orders.txt") {
  Compilation compilation;
  if (!said.statement.empty()) compilation.amendments = {said.statement};
  if (!compilation.compile(name, text, {.instance = {}, .rows = said.rows, .columns = said.columns}))
    return compilation.diagnostics.take(compilation.sources, false, true);
  const std::string model = shop_text(compilation.model);
  return model.substr(model.find("\nmachine "));
}

inline std::string warnings_of(const std::string& text) {
  Compilation compilation;
  compilation.compile("orders.csv", text);
  return compilation.diagnostics.take(compilation.sources, false, false);
}

inline void expect_readings(const std::string& meant, std::initializer_list<const char*> tables,
                            const Said& said = {}) {
  const std::string wanted = reading_of(meant, {{}, said.statement});
  ASSERT_TRUE(wanted.starts_with("\nmachine ")) << wanted;
  for (const char* table : tables) EXPECT_EQ(reading_of(table, said), wanted) << table;
}

inline void expect_refusals(const std::string& words, std::initializer_list<const char*> tables,
                            const Said& said = {}) {
  for (const char* table : tables) {
    const std::string reading = reading_of(table, said);
    EXPECT_TRUE(reading.find("error: ") != std::string::npos && reading.find(words) != std::string::npos)
        << table << reading;
  }
}

}  // namespace shopc::test
