package dev.tangens.processor.activity;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Solves for the methods that each can reach, and counts the updates that it takes. */
final class BottomUpTest {
  private final Map<Integer, Set<Integer>> callees = new LinkedHashMap<>();
  private final Map<Integer, Set<Integer>> reached = new HashMap<>();
  private final List<Integer> updates = new ArrayList<>();

  private void calls(int caller, List<Integer> each) {
    callees.put(caller, new LinkedHashSet<>(each));
  }

  private boolean update(int method) {
    updates.add(method);
    Set<Integer> all = new HashSet<>(Set.of(method));
    callees.get(method).forEach(callee -> all.addAll(reached.getOrDefault(callee, Set.of())));
    return !all.equals(reached.put(method, all));
  }

  @Test
  void onlyARecursionIsUpdatedAgain() {
    calls(0, List.of(1));
    calls(1, List.of(2, 3));
    calls(2, List.of(1));
    calls(3, List.of());
    new BottomUp<>(callees, List.of(0)).solve(this::update);
    assertThat(updates).containsExactly(3, 2, 1, 2, 1, 0).inOrder();
    assertThat(reached).containsEntry(2, Set.of(1, 2, 3));
  }

  /** So it is with lambdas of one interface that call that interface. */
  @Test
  void methodsThatAllCallEachOtherTakeThreeSweeps() {
    List<Integer> all = IntStream.range(0, 30).boxed().toList();
    all.forEach(method -> calls(method, all));
    new BottomUp<>(callees, List.of(0)).solve(this::update);
    assertThat(updates.size()).isAtMost(3 * all.size());
    all.forEach(method -> assertThat(reached.get(method)).containsExactlyElementsIn(all));
  }

  @Test
  void aMethodLeadsToItselfAndWhatItCalls() {
    calls(0, List.of(1));
    calls(1, List.of(2));
    calls(3, List.of(1));
    BottomUp<Integer> graph = new BottomUp<>(callees, List.of(0, 3));
    assertThat(IntStream.range(0, 4).filter(each -> graph.leadsTo(0, each)).boxed().toList())
        .containsExactly(0, 1, 2);
  }
}
