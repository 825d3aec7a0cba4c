package closure;

/**
 * What the runtime's passes do for one direction or an adjoint, in code that can be differentiated.
 */
final class InnerPass {
  record Fields(double[] numbers, Object[] references) {}

  private final double[] returned = new double[1];
  private final double[] numbers = new double[4096];
  private final long[] integers = new long[4096];
  private final Object[] references = new Object[4096];
  private int numberCount;
  private int integerCount;
  private int referenceCount;
  private Object shadow;

  double[] returned() {
    return returned;
  }

  void returnShadow(Object result) {
    shadow = result;
  }

  Object returnedShadow() {
    return shadow;
  }

  Fields fields(int numbers, int references) {
    return new Fields(new double[numbers], new Object[references]);
  }

  double[] numbers(Fields fields) {
    return fields.numbers();
  }

  Object[] references(Fields fields) {
    return fields.references();
  }

  double[] zeros(int length) {
    return new double[length];
  }

  double[] zerosLike(double[] array) {
    return new double[array.length];
  }

  double[][] zerosLike(double[][] array) {
    return new double[array.length][array[0].length];
  }

  void save(double value) {
    numbers[numberCount++] = value;
  }

  void save(long value) {
    integers[integerCount++] = value;
  }

  void save(int value) {
    save((long) value);
  }

  void save(boolean value) {
    save(value ? 1 : 0);
  }

  void save(Object value) {
    references[referenceCount++] = value;
  }

  double restoreDouble() {
    return numbers[--numberCount];
  }

  long restoreLong() {
    return integers[--integerCount];
  }

  boolean restoreBoolean() {
    return restoreLong() != 0;
  }

  Object restore() {
    return references[--referenceCount];
  }
}
