package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/**
 * GradBench's lstm: the loss of a recurrent network with diagonal weights, which predicts each
 * element of a sequence from those before it.
 */
public final class Lstm {
  private Lstm() {}

  /**
   * Returns the mean loss.
   *
   * @param main for each layer, a row of weights and a row of biases, each for four gates in turn
   * @param extra the input weights, the output weights and the output biases
   * @param initial for each layer, its hidden state and its cell state
   */
  @Differentiable(wrt = {"main", "extra"})
  public static double loss(
      double[][] main, double[][] extra, double[][] initial, double[][] sequence) {
    int width = sequence[0].length;
    double[][] state = new double[initial.length][];
    for (int i = 0; i < state.length; i++) {
      state[i] = initial[i].clone();
    }
    double[] prediction = new double[width];
    double total = 0;
    for (int t = 1; t < sequence.length; t++) {
      predict(main, extra, state, sequence[t - 1], prediction);
      total += logLikelihood(prediction, sequence[t]);
    }
    return -total / ((sequence.length - 1) * width);
  }

  private static void predict(
      double[][] main, double[][] extra, double[][] state, double[] input, double[] output) {
    for (int i = 0; i < input.length; i++) {
      output[i] = input[i] * extra[0][i];
    }
    double[] signal = output;
    for (int row = 0; row < state.length; row += 2) {
      advance(main[row], main[row + 1], state[row], state[row + 1], signal);
      signal = state[row];
    }
    for (int i = 0; i < output.length; i++) {
      output[i] = signal[i] * extra[1][i] + extra[2][i];
    }
  }

  private static void advance(
      double[] weight, double[] bias, double[] hidden, double[] cell, double[] input) {
    int n = hidden.length;
    for (int i = 0; i < n; i++) {
      double forget = sigmoid(input[i] * weight[i] + bias[i]);
      double admit = sigmoid(hidden[i] * weight[n + i] + bias[n + i]);
      double emit = sigmoid(input[i] * weight[2 * n + i] + bias[2 * n + i]);
      double change = Math.tanh(hidden[i] * weight[3 * n + i] + bias[3 * n + i]);
      cell[i] = forget * cell[i] + admit * change;
      hidden[i] = emit * Math.tanh(cell[i]);
    }
  }

  private static double logLikelihood(double[] prediction, double[] actual) {
    // The definition adds 2 to the softmax's denominator.
    double denominator = 2;
    for (double each : prediction) {
      denominator += Math.exp(each);
    }
    double normaliser = Math.log(denominator);
    double sum = 0;
    for (int i = 0; i < actual.length; i++) {
      sum += actual[i] * (prediction[i] - normaliser);
    }
    return sum;
  }

  private static double sigmoid(double x) {
    return 1 / (1 + Math.exp(-x));
  }
}
