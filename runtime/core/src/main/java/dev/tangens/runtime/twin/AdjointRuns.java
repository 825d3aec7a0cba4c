package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Budget;
import dev.tangens.runtime.storage.Tape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a compiled adjoint, on one thread or several, and more cautiously where that fails. */
final class AdjointRuns {
  private static final String DISORDERED =
      "the method caught an exception that no call or throw statement of its own gave";

  private final List<Argument> arguments;
  private final FunctionBuilder.Call<AdjointFrame> call;
  private final List<AdjointFrame> frames = new ArrayList<>();
  private final List<double[]> gradients = new ArrayList<>();
  private @Nullable Team team;
  private double[] point = {};
  private double[] weights = {};
  private Budget budget = new Budget(1, 1);
  private @Nullable String verdict;
  private boolean finished;

  AdjointRuns(List<Argument> arguments, FunctionBuilder.Call<AdjointFrame> call) {
    this.arguments = arguments;
    this.call = call;
    frames.add(new AdjointFrame(arguments));
    gradients.add(point);
  }

  /** Returns the frame with the outputs. */
  AdjointFrame frame() {
    return frames.get(0);
  }

  /** Returns whether the last run got as far as its outputs. */
  boolean isFinished() {
    return finished;
  }

  /** Returns null if the adjoint gave the gradient, and else the reason why the tape must run. */
  @Nullable String run(double[] newPoint, double[] newWeights, double[] gradient, Budget given) {
    finished = false;
    if (frame().worksInPlace()) {
      return "an output is also an input";
    }
    point = newPoint;
    weights = newWeights;
    budget = given;
    gradients.set(0, gradient);
    if (given.threads() > 1) {
      if (team(gradient.length).run()) {
        finished = true;
        return verdict;
      }
      budget = new Budget(given.bytes(), given.stretch(), 1);
    }
    AdjointPass pass = frame().pass();
    while (true) {
      try {
        runOn(0);
        finished = true;
        return verdict;
      } catch (Retry retry) {
        switch (retry.without) {
          case ASSUMPTIONS -> pass.cautious = true;
          case CHECKPOINTS -> forbidCheckpoints(pass.checkpoints);
          case THREADS, ADJOINT -> {
            return DISORDERED;
          }
        }
      }
    }
  }

  /** Starting again would repeat side effects, and from the state that they have left. */
  private static void forbidCheckpoints(Checkpoints checkpoints) {
    checkpoints.forbidden = true;
    if (checkpoints.hasEffects) {
      throw new IllegalStateException(
          "steps of a loop ran differently from a checkpoint, probably since a side effect changed"
              + " something that they read. The method's side effects have happened once, so the"
              + " call does not start again. Later calls take no checkpoints: raise tapeLimit until"
              + " the whole loop fits, or move that side effect out of the method");
    }
  }

  private Team team(int inputs) {
    while (frames.size() < budget.threads()) {
      frames.add(new AdjointFrame(arguments));
      gradients.add(new double[inputs]);
    }
    if (team == null || team.size() != budget.threads()) {
      team =
          new Team(
              frames.stream().limit(budget.threads()).map(AdjointFrame::pass).toList(),
              this::runOn);
    }
    for (int i = 1; i < frames.size(); i++) {
      frames.get(i).pass().cautious = frame().pass().cautious;
    }
    return team;
  }

  private void runOn(int thread) {
    AdjointFrame frame = frames.get(thread);
    AdjointPass pass = frame.pass();
    frame.aimAt(gradients.get(thread));
    pass.begin(weights, budget);
    try {
      frame.load(point);
      call.run(frame);
      if (pass.isDisordered()) {
        verdict = DISORDERED;
      } else if (thread == 0) {
        verdict =
            !frame.collect(pass.isWeighted() || weights.length != 1 ? 1 : weights[0])
                ? "the adjoint gave NaN, as zero times infinity does there"
                : pass.isUndecided() ? "the adjoint met a check that only a tape can make" : null;
      } else if (pass.isUndecided()) {
        throw new Retry(Retry.Without.THREADS);
      }
    } catch (Throwable e) {
      // Steps that did not throw the first time have found something changed.
      boolean strayed = pass.checkpoints.isRerunning() && e instanceof Exception && !Tape.isFull(e);
      throw Members.rethrow(strayed ? new Retry(Retry.Without.CHECKPOINTS) : e);
    } finally {
      pass.end();
    }
  }
}
