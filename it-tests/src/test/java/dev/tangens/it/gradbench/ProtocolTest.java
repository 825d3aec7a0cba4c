package dev.tangens.it.gradbench;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProtocolTest {
  private static final double[] X = {1, 2};

  @Test
  void answersEachMessageOnALine() {
    List<String> responses =
        Client.exchange(
            """
            {"id": 0, "kind": "start", "eval": "lse"}
            {"id": 1, "kind": "define", "module": "lse"}

            {"id": 2, "kind": "analysis", "of": 1, "valid": true}
            {"id": 3, "kind": "new"}
            """);

    assertThat(responses)
        .containsExactly(
            "{\"id\":0,\"tool\":\"tangens\"}",
            "{\"id\":1,\"success\":true}",
            "{\"id\":2}",
            "{\"id\":3}")
        .inOrder();
  }

  @Test
  void reportsFailuresAndGoesOn() {
    List<String> responses =
        Client.exchange(
            """
            {"id": 0, "kind": "define", "module": "ht"}
            {"id": 1, "kind": "evaluate", "module": "lse", "function": "dir", "input": {}}
            {"id": 2, "kind": "evaluate", "module": "ode", "function": "primal", "input": {"x": [1]}}
            """);

    assertThat(responses.get(0)).containsMatch("\"success\":false.*no module ht");
    assertThat(responses.get(1)).containsMatch("\"success\":false.*lse has no function dir");
    assertThat(responses.get(2)).containsMatch("\"success\":false.*'s'");
  }

  @Test
  void timesEachOfTheLeastNumberOfRuns() {
    JsonNode response =
        Client.evaluate("lse", "gradient", Map.of("x", X, "min_runs", 3, "min_seconds", 0));

    assertThat(response.get("id").asInt()).isEqualTo(7);
    assertThat(response.get("timings").findValuesAsText("name"))
        .containsExactly("evaluate", "evaluate", "evaluate");
  }

  @Test
  void stopsOnceTheLeastTimeHasPassed() {
    JsonNode response =
        Client.evaluate("lse", "primal", Map.of("x", X, "min_runs", 1, "min_seconds", 0.005));

    List<JsonNode> times = response.get("timings").findValues("nanoseconds");
    long total = times.stream().mapToLong(JsonNode::asLong).sum();
    assertThat(total).isAtLeast(5_000_000L);
    assertThat(total - times.get(times.size() - 1).asLong()).isLessThan(5_000_000L);
  }
}
