// The entry points. Each returns its value, or a failure that R/calls.R turns into a condition.
#include <array>

#include "r.hpp"
// This one needs the macros of r.hpp.
#include <R_ext/Rdynload.h>

namespace perron::r {

SEXP guarded(const std::function<SEXP()>& code) {
  struct Frame {
    const std::function<SEXP()>& code;
    std::exception_ptr thrown;
    std::jmp_buf landing;
  } frame{code};
  SEXP token = R_MakeUnwindCont();
  R_PreserveObject(token);
  if (setjmp(frame.landing) != 0) throw Jump(token);
  // No exception may pass through R's own frames.
  const auto run = [](void* data) {
    Frame& own = *static_cast<Frame*>(data);
    try {
      return own.code();
    } catch (...) {
      own.thrown = std::current_exception();
      return R_NilValue;
    }
  };
  const auto land = [](void* data, Rboolean jumps) {
    if (jumps != FALSE) std::longjmp(static_cast<Frame*>(data)->landing, 1);
  };
  SEXP value = R_UnwindProtect(run, &frame, land, &frame, token);
  R_ReleaseObject(token);
  if (frame.thrown) std::rethrow_exception(frame.thrown);
  return value;
}

namespace {

using bindings::Call;
using bindings::Outcome;
using bindings::Request;
using bindings::Watch;

std::string counted_from_one(const InputError& error) {
  Place place = error.place();
  if (place.set) ++*place.set;
  if (place.row) ++*place.row;
  if (place.column) ++*place.column;
  return InputError(error.cause(), place).what();
}

template <class Body>
SEXP entry(const Body& body) {
  SEXP token = nullptr;
  try {
    const char* kind = "perron_error";
    std::string message;
    try {
      return body();
    } catch (const Jump&) {
      throw;
    } catch (const InputError& error) {
      kind = "perron_input_error";
      message = counted_from_one(error);
    } catch (const Unsupported& error) {
      kind = "perron_unsupported";
      message = error.what();
    } catch (const io::OutputError& error) {
      kind = "perron_output_error";
      message = error.what();
    } catch (const std::bad_alloc&) {
      message = "out of memory";
    } catch (const std::exception& error) {
      message = error.what();
    }
    return guarded([&] {
      return List().add("failure", from_string(kind)).add("message", from_message(message)).done();
    });
  } catch (const Jump& jump) {
    token = jump.token;
  }
  PROTECT(token);
  R_ReleaseObject(token);
  R_ContinueUnwind(token);
}

template <class Convert>
auto converted(const Convert& convert, SEXP value) {
  std::optional<decltype(convert(value))> result;
  guarded([&] {
    result = convert(value);
    return R_NilValue;
  });
  return std::move(*result);
}

Request request_of(Call call, SEXP keywords) { return {call, converted(to_keywords, keywords)}; }

bindings::Source source_of(SEXP source, const Request& request) {
  return converted([&request](SEXP raw) { return to_source(raw, request); }, source);
}

void check_interrupt() {
  guarded([] {
    R_CheckUserInterrupt();
    return R_NilValue;
  });
}

void pass_on(const Watch& watch) {
  if (watch.interruption()) std::rethrow_exception(watch.interruption());
}

const Outcome& outcome_of(SEXP pointer) {
  const void* address = TYPEOF(pointer) == EXTPTRSXP ? R_ExternalPtrAddr(pointer) : nullptr;
  if (address == nullptr) throw InputError("this is not a result of this R process");
  return *static_cast<const Outcome*>(address);
}

SEXP pointer_to(Outcome outcome, SEXP source) {
  SEXP pointer = PROTECT(R_MakeExternalPtr(nullptr, R_NilValue, source));
  R_RegisterCFinalizer(pointer, [](SEXP dying) { delete static_cast<Outcome*>(R_ExternalPtrAddr(dying)); });
  R_SetExternalPtrAddr(pointer, new Outcome(std::move(outcome)));
  UNPROTECT(1);
  return pointer;
}

SEXP answer(SEXP call, SEXP source, SEXP keywords, SEXP callback) {
  return entry([&] {
    const auto on_step = [callback](const Step& step) {
      return R_NilValue == guarded([&] {
               SEXP asking = PROTECT(Rf_lang2(callback, from_step(step)));
               SEXP reply = Rf_eval(asking, R_GlobalEnv);
               UNPROTECT(1);
               return TYPEOF(reply) == LGLSXP && Rf_xlength(reply) == 1 && LOGICAL(reply)[0] == 0
                          ? reply
                          : R_NilValue;
             });
    };
    Watch watch(check_interrupt);
    const Request request = request_of(bindings::call_named(to_string(call)), keywords);
    Outcome outcome =
        bindings::answer(source_of(source, request), request, watch,
                         callback == R_NilValue ? nullptr : std::function<bool(const Step&)>(on_step),
                         converted(to_births, source));
    pass_on(watch);
    return guarded([&] {
      List list;
      list.add("fields", from_outcome(outcome)).add("warnings", from_messages(outcome.warnings));
      const int digits = bindings::shown_digits(outcome);
      list.add("digits", Rf_ScalarInteger(digits));
      list.add("bounds", from_string(outcome.answer.bounds.opened().text(digits)));
      return list.add("pointer", pointer_to(std::move(outcome), source)).done();
    });
  });
}

SEXP is_alive(SEXP pointer) {
  return Rf_ScalarLogical(TYPEOF(pointer) == EXTPTRSXP && R_ExternalPtrAddr(pointer) != nullptr ? 1 : 0);
}

SEXP sure_text(SEXP lower, SEXP upper, SEXP digits) {
  return entry([&] {
    return guarded([&] {
      return from_string(
          Enclosure{.lower = Rf_asReal(lower), .upper = Rf_asReal(upper)}.sure_text(Rf_asInteger(digits)));
    });
  });
}

SEXP found_matrix(SEXP pointer, SEXP exact) {
  return entry([&] {
    const Answer& found = outcome_of(pointer).answer;
    const bool is_exact = Rf_asLogical(exact) == 1;
    const Matrix matrix = io::in_column_order(is_exact ? found.matrix() : found.matrix(io::Format::npy));
    return guarded([&] { return from_matrix(matrix, is_exact); });
  });
}

SEXP certify(SEXP pointer, SEXP keywords) {
  return entry([&] {
    Watch watch(check_interrupt);
    const auto certificate = bindings::certify(outcome_of(pointer), converted(to_keywords, keywords), watch);
    pass_on(watch);
    return guarded([&] { return from_certificate(certificate); });
  });
}

Problem loaded(SEXP source, SEXP keywords) {
  const Request request = request_of(Call::read, keywords);
  return bindings::load(source_of(source, request), request);
}

SEXP describe(SEXP source, SEXP keywords) {
  return entry([&] {
    const Problem problem = loaded(source, keywords);
    return guarded([&] { return from_problem(problem); });
  });
}

SEXP stack(SEXP source, SEXP keywords) {
  return entry([&] {
    const Matrix matrix = io::in_column_order(loaded(source, keywords).family().stack());
    return guarded([&] { return from_matrix(matrix, false); });
  });
}

SEXP read_certificate(SEXP text, SEXP is_path) {
  return entry([&] {
    const checker::Certificate certificate = Rf_asLogical(is_path) == 1
                                                 ? load_certificate(bindings::checked_path(to_string(text)))
                                                 : checker::parse_certificate(to_string(text));
    return guarded([&] { return from_certificate(certificate); });
  });
}

SEXP write_certificate(SEXP json, SEXP path) {
  return entry([&] {
    bindings::save(checker::parse_certificate(to_string(json)), to_string(path));
    return R_NilValue;
  });
}

SEXP judge(SEXP source, SEXP json, SEXP keywords, SEXP matrix) {
  return entry([&] {
    const Request request = request_of(Call::check, keywords);
    const Verdict verdict =
        bindings::judge(source_of(source, request), checker::parse_certificate(to_string(json)), request,
                        matrix == R_NilValue ? std::nullopt : std::optional(source_of(matrix, request)),
                        converted(to_births, source));
    return guarded([&] { return from_verdict(verdict); });
  });
}

SEXP export_to(SEXP source, SEXP keywords) {
  return entry([&] {
    const Request request = request_of(Call::export_family, keywords);
    const auto warnings = bindings::export_to(source_of(source, request), request);
    return guarded([&] { return from_messages(warnings); });
  });
}

/// `claim` has the sense, whether it is optimal, the tolerance, the radius, both bounds and the choice from
/// 0.
SEXP compare_claim(SEXP source, SEXP keywords, SEXP claim) {
  return entry([&] {
    const auto number = [claim](int at) {
      SEXP value = VECTOR_ELT(claim, at);
      return value == R_NilValue ? std::nullopt : std::optional(Rf_asReal(value));
    };
    SEXP choice = VECTOR_ELT(claim, 6);
    const oracle::ClaimedResult claimed{
        *Request(Call::solve, {{"sense", to_string(VECTOR_ELT(claim, 0))}}).question.sense,
        number(1) == 1.0,
        number(2).value(),
        number(3),
        number(4),
        number(5),
        {INTEGER(choice), INTEGER(choice) + Rf_xlength(choice)}};
    const Problem problem = loaded(source, keywords);
    Watch watch(check_interrupt);
    const oracle::Comparison comparison = bindings::compare(problem, claimed, watch);
    pass_on(watch);
    return guarded([&] { return from_comparison(comparison); });
  });
}

template <class... Arguments>
R_CallMethodDef routine(const char* name, SEXP (*function)(Arguments...)) {
  return {name, reinterpret_cast<DL_FUNC>(reinterpret_cast<void (*)()>(function)), sizeof...(Arguments)};
}

}  // namespace

extern "C" [[gnu::visibility("default")]] void R_init_perron(DllInfo* library) {
  const std::array routines{routine("answer", answer),
                            routine("is_alive", is_alive),
                            routine("sure_text", sure_text),
                            routine("found_matrix", found_matrix),
                            routine("certify", certify),
                            routine("describe", describe),
                            routine("stack", stack),
                            routine("read_certificate", read_certificate),
                            routine("write_certificate", write_certificate),
                            routine("judge", judge),
                            routine("export_to", export_to),
                            routine("compare_claim", compare_claim),
                            R_CallMethodDef{}};
  R_registerRoutines(library, nullptr, routines.data(), nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
}

}  // namespace perron::r
