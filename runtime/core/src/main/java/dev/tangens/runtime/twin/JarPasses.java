package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Tape;

/** The passes on which one method of a jar runs for one caller's adjoint, a call at a time. */
final class JarPasses {
  final AdjointPass adjoint = new AdjointPass();
  final TapedCall.Recorder recorder = new TapedCall.Recorder();
  final ReplayedCall.Shared replays = new ReplayedCall.Shared();
  private final AdjointPass caller;

  JarPasses(AdjointPass caller) {
    this.caller = caller;
  }

  /** Begins a call of the method's adjoint, within what the caller has left of its limit. */
  void begin(double[] weights) {
    adjoint.begin(weights, caller.bench.budget);
    adjoint.reserved = caller.reserved + caller.used() - caller.given;
    // A retry starts the caller again, and only the caller learns why.
    adjoint.cautious = caller.cautious;
    adjoint.checkpoints.forbidden = caller.checkpoints.forbidden;
  }

  /** Returns the pass, once the adjoints of the arguments have been taken from it. */
  AdjointPass ready() {
    adjoint.given = adjoint.pool.bytes;
    return adjoint;
  }

  /** Returns an exception of that call, unless it came from steps that had run well before. */
  RuntimeException failure(RuntimeException thrown) {
    if (adjoint.checkpoints.isRerunning() && !Tape.isFull(thrown)) {
      throw adjoint.checkpoints.strayed();
    }
    return thrown;
  }

  /** Ends that call. A check that it could not make is one that the caller cannot. */
  void end() {
    caller.undecided |= adjoint.undecided || adjoint.isDisordered();
    adjoint.end();
  }
}
