#include "readers.hpp"

namespace perron::io {

Table read_text_table(const Source& source, const ReadOptions& /*options*/) {
  source.refuse("tables in text are not read yet");
}

}  // namespace perron::io
