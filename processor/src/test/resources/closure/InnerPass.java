package closure;

/**
 * What the runtime's passes do for one direction or an adjoint, in code that can be differentiated.
 */
final class InnerPass {
  record Fields(double[] numbers, Object[] references) {}

  private final double[] returned = new double[1];
  private final double[] numbers = new double[4096];
  private final Object[] references = new Object[4096];
  private int numberCount;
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
    save((double) value);
  }

  void save(int value) {
    save((double) value);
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
    return (long) restoreDouble();
  }

  int restoreInt() {
    return (int) restoreDouble();
  }

  boolean restoreBoolean() {
    return restoreLong() != 0;
  }

  Object restore() {
    return references[--referenceCount];
  }

  double[] reserve(long more) {
    return numbers;
  }

  int top() {
    return numberCount;
  }

  void moveTop(int top) {
    numberCount = top;
  }

  /** An adjoint that is zero may have a derivative that is not. */
  boolean matters(double adjoint) {
    return true;
  }

  // There is one thread, and no checkpoint is ever due.

  long used() {
    return 0;
  }

  long due(Object course) {
    return Long.MAX_VALUE;
  }

  Object checkpoint(
      Object course, long step, int count, Object[] a, Object[] b, Object[] c, Object[] d) {
    return null;
  }

  boolean isSpent(Object course) {
    return false;
  }

  long rerun() {
    return 0;
  }

  Object courseAgain() {
    return null;
  }

  void resume() {}

  void begin() {}

  void next() {}

  void share(double sum) {}

  boolean takes() {
    return true;
  }

  double plus(double sum, double addend) {
    return sum + addend;
  }

  double total(double sum) {
    return sum;
  }

  double gather(double adjoint) {
    return adjoint;
  }
}
