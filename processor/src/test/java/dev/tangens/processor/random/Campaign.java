package dev.tangens.processor.random;

import dev.tangens.processor.harness.Batch;
import dev.tangens.processor.harness.Fixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Tries the programs of a range of seeds, and lists each that shows a fault. */
public final class Campaign {
  /** So many seeds in a row share their options. */
  private static final int BLOCK = 100;

  /** Of so many, those with the same options share their runs of javac, which are slow to start. */
  private static final int SPAN = 800;

  private static final List<List<String>> OPTIONS =
      List.of(List.of(), List.of("-Atangens.prune=false"), List.of(), Batch.SIMD);

  private static final Path FAULTS = Path.of("target", "batches", "random-faults");

  private Campaign() {}

  /** Takes the first seed, the number of seeds and, optionally, the number of threads. */
  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    if (arguments.length < 2) {
      throw new IllegalArgumentException("usage: Campaign first-seed count [threads]");
    }
    long start = System.nanoTime();
    int threads =
        arguments.length > 2
            ? Integer.parseInt(arguments[2])
            : Runtime.getRuntime().availableProcessors();
    Tally tally = new Tally();
    List<Callable<Boolean>> work = new ArrayList<>();
    for (List<Long> seeds : blocks(Long.parseLong(arguments[0]), Long.parseLong(arguments[1]))) {
      work.add(() -> report(run(seeds), tally, start));
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    boolean clean = true;
    try {
      for (Future<Boolean> block : pool.invokeAll(work)) {
        clean &= block.get();
      }
    } finally {
      pool.shutdown();
      System.out.println(tally);
    }
    System.exit(clean ? 0 : 1);
  }

  private static synchronized boolean report(List<Trial> trials, Tally tally, long start) {
    trials.forEach(tally::add);
    List<Trial> faults = trials.stream().filter(trial -> trial.verdict().isFault()).toList();
    faults.forEach(trial -> System.out.println(describe(trial)));
    System.out.println(
        tally.progress() + " after " + (System.nanoTime() - start) / 1_000_000_000 + " s");
    return faults.isEmpty();
  }

  static String describe(Trial trial) {
    Program program = trial.program();
    return "seed %s %s %s %s: %s"
        .formatted(
            program.seed(),
            program.features(),
            program.doubt(),
            options(program.seed()),
            trial.verdict());
  }

  static List<List<Long>> blocks(long first, long count) {
    return LongStream.range(first, first + count)
        .boxed()
        .collect(Collectors.groupingBy(seed -> List.of(seed / SPAN, seed / BLOCK % OPTIONS.size())))
        .values()
        .stream()
        .sorted(Comparator.comparing(seeds -> seeds.get(0)))
        .toList();
  }

  private static List<String> options(long seed) {
    return OPTIONS.get(Math.floorMod(seed / BLOCK, OPTIONS.size()));
  }

  /**
   * Tries a block of seeds. Programs that may be refused are compiled apart: a refusal has the rest
   * compiled again, and their subclasses of JDK classes must not be visible to the others.
   */
  static List<Trial> run(List<Long> seeds) throws IOException {
    List<Trial> trials = new ArrayList<>();
    Map<Boolean, List<Program>> groups =
        seeds.stream()
            .map(Program::generate)
            .collect(Collectors.partitioningBy(program -> program.doubt().isInSource()));
    for (Map.Entry<Boolean, List<Program>> group : groups.entrySet()) {
      Batch batch =
          new Batch(
              "random-" + seeds.get(0) + (group.getKey() ? "-doubtful" : ""),
              options(seeds.get(0)));
      Map<String, Fixture> fixtures =
          batch.compile(
              group.getValue().stream()
                  .collect(Collectors.toMap(Program::className, Program::source)));
      for (Program program : group.getValue()) {
        Trial trial = new Trial(program, Objects.requireNonNull(fixtures.get(program.className())));
        if (trial.verdict().isFault()) {
          Files.writeString(
              Files.createDirectories(FAULTS).resolve("Seed" + program.seed() + ".java"),
              program.source());
        }
        trials.add(trial);
      }
      // A program that is run alone keeps its twins, for reading.
      if (seeds.size() > 1) {
        batch.delete();
      }
    }
    trials.sort(Comparator.comparingLong(trial -> trial.program().seed()));
    return trials;
  }
}
