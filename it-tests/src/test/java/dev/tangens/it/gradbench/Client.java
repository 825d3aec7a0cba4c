package dev.tangens.it.gradbench;

import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** Plays an eval's part in the protocol. */
final class Client {
  static final ObjectMapper JSON = new ObjectMapper();

  private Client() {}

  static List<String> exchange(String messages) {
    var out = new StringWriter();
    try {
      GradBench.serve(new BufferedReader(new StringReader(messages)), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString().lines().toList();
  }

  static JsonNode evaluate(String module, String function, Map<String, ?> input) {
    var message =
        Map.of("id", 7, "kind", "evaluate", "module", module, "function", function, "input", input);
    try {
      return JSON.readTree(exchange(JSON.writeValueAsString(message)).get(0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode output(String module, String function, Map<String, ?> input) {
    JsonNode response = evaluate(module, function, input);
    assertWithMessage("%s", response).that(response.path("success").asBoolean()).isTrue();
    return response.required("output");
  }

  /** Asserts that {@code actual} has the shape of {@code expected}, and numbers close to its. */
  static void assertClose(JsonNode actual, Object expected, double tolerance) {
    JsonNode wanted = JSON.valueToTree(expected);
    boolean close =
        wanted.equals(
            (a, b) ->
                a.isNumber() && b.isNumber() && Math.abs(a.asDouble() - b.asDouble()) <= tolerance
                    ? 0
                    : 1,
            actual);
    assertWithMessage("%s is not close to %s", actual, wanted).that(close).isTrue();
  }
}
