package dev.tangens.it.gradbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Answers GradBench's messages, each a line of JSON, on standard input and output.
 *
 * <pre>{@code
 * mvn -q package -DskipTests -Pgradbench
 * java -cp 'it-tests/target/classes:it-tests/target/gradbench/*' dev.tangens.it.gradbench.GradBench
 * }</pre>
 */
public final class GradBench {
  private static final ObjectMapper JSON = new ObjectMapper();

  private GradBench() {}

  public static void main(String[] args) throws IOException {
    serve(
        new BufferedReader(new InputStreamReader(System.in, UTF_8)),
        new OutputStreamWriter(System.out, UTF_8));
  }

  static void serve(BufferedReader in, Writer out) throws IOException {
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (!line.isBlank()) {
        out.write(JSON.writeValueAsString(respond(JSON.readTree(line))));
        out.write('\n');
        // The eval waits for each response before it goes on.
        out.flush();
      }
    }
  }

  private static Map<String, Object> respond(JsonNode message) {
    Map<String, Object> response = new LinkedHashMap<>();
    response.put("id", message.required("id"));
    try {
      response.putAll(
          switch (message.path("kind").asText()) {
            case "start" -> Map.of("tool", "tangens");
            case "define" -> define(message);
            case "evaluate" -> evaluate(message);
            default -> Map.of();
          });
    } catch (RuntimeException e) {
      // A workload that fails, such as one past the tape's limit, must not end the others.
      response.put("success", false);
      response.put("error", e.toString());
    }
    return response;
  }

  private static Map<String, Object> define(JsonNode message) {
    Evals.checkDefined(message.required("module").asText());
    return Map.of("success", true);
  }

  private static Map<String, Object> evaluate(JsonNode message) {
    JsonNode input = message.required("input");
    Task<?> task =
        Evals.prepare(
            message.required("module").asText(),
            message.required("function").asText(),
            new Input(input));
    Task.Runs runs =
        task.repeat(input.path("min_runs").asInt(1), input.path("min_seconds").asDouble(0));
    return Map.of("success", true, "output", runs.output(), "timings", runs.timings());
  }
}
