package dev.tangens.processor.random;

import static dev.tangens.processor.random.Arithmetic.combine;
import static dev.tangens.processor.random.Template.expression;

import java.util.AbstractList;
import java.util.List;

/** Code that the JDK calls back, lambdas made before the method ran, and buffers over arrays. */
final class UnseenCalls {
  static final List<Member> MEMBERS =
      List.of(
          new Member(
              "Squares",
              """
              static final class Squares extends java.util.concurrent.RecursiveTask<Double> {
                final double[] data;
                final int from;
                final int to;

                Squares(double[] data, int from, int to) {
                  this.data = data;
                  this.from = from;
                  this.to = to;
                }

                protected Double compute() {
                  if (to - from == 1) {
                    return data[from] * data[from];
                  }
                  Squares left = new Squares(data, from, from + 1);
                  left.fork();
                  return new Squares(data, from + 1, to).compute() + left.join();
                }
              }
              """),
          new Member(
              "GAUGE",
              """
              static final class Gauge {
                double level;
                final DoubleUnaryOperator scale;
                Runnable reset = () -> level = 0;
                final DoubleConsumer raise = t -> level += t;

                Gauge() {
                  scale = t -> level * t;
                }
              }

              static final Gauge GAUGE = new Gauge();
              """),
          new Member(
              "TANK",
              """
              static final double[] TANK = new double[1];
              static final DoubleUnaryOperator SCALE;
              static final List<Runnable> RESETS = new ArrayList<>();

              static {
                SCALE = t -> TANK[0] * t;
                RESETS.add(() -> TANK[0] = 0);
              }
              """),
          new Member(
              "Lever",
              """
              static final class Lever {
                final DoubleUnaryOperator line;

                Lever(double rate) {
                  line = t -> rate * t;
                }
              }
              """),
          new Member(
              "Ramp",
              """
              static final class Ramp {
                double offset;
                final DoubleUnaryOperator line;

                Ramp(double rate) {
                  line = t -> rate * t + offset;
                }
              }
              """),
          new Member(
              "Item",
              """
              static final class Item implements Comparable<Item> {
                final double size;
                double key;
                boolean known;

                Item(double size) {
                  this.size = size;
                }

                double key() {
                  if (!known) {
                    key = size * size;
                    known = true;
                  }
                  return key;
                }

                public int compareTo(Item other) {
                  return Double.compare(key(), other.key());
                }
              }
              """),
          new Member(
              "STORE",
              """
              static final double[] STORE = new double[2];
              static final java.nio.DoubleBuffer WINDOW = java.nio.DoubleBuffer.wrap(STORE);
              """));

  private UnseenCalls() {}

  /** A call with no active argument is the one that looks harmless. */
  static Expression numberOrConstant(Script script) {
    return script.scope().oneIn(2) ? Expression.literal(1.5) : script.active(Type.DOUBLE);
  }

  private static Expression square(Expression a) {
    return combine(a, "*", a);
  }

  static void forkJoin(Script script) {
    Expression data = script.active(Type.VECTOR);
    script.letLike(
        combine(square(ArrayCode.at(data, 1).read()), "+", square(ArrayCode.at(data, 0).read())),
        "new Squares(#, 0, 2)." + script.scope().pick(List.of("compute()", "invoke()")),
        data);
  }

  static void computedList(Script script) {
    Expression data = script.active(Type.VECTOR);
    Expression list =
        script.let(
            expression(
                Type.LIST,
                """
                new AbstractList<Double>() {
                  public Double get(int i) { return #[i] * #[i]; }
                  public int size() { return 2; }
                }""",
                o -> squares(o.array(0)),
                data,
                data));
    script.pause();
    String read =
        script
            .scope()
            .pick(List.of("#.get(0)", "#.iterator().next()", "new ArrayList<>(#).get(0)"));
    script.let(expression(Type.DOUBLE, read, o -> o.list(0).get(0), list));
  }

  private static List<Object> squares(Object[] data) {
    return new AbstractList<>() {
      @Override
      public Object get(int i) {
        return ((Real) data[i]).times((Real) data[i]);
      }

      @Override
      public int size() {
        return 2;
      }
    };
  }

  static void overriddenHook(Script script) {
    Expression a = script.active(Type.DOUBLE);
    Expression b = script.active(Type.DOUBLE);
    script.add("double[] noted = {1}");
    if (script.scope().oneIn(2)) {
      script.add(
          """
          Map<Integer, Double> recent = new LinkedHashMap<>() {
            protected boolean removeEldestEntry(Map.Entry<Integer, Double> eldest) {
              noted[0] *= size() > 1 ? eldest.getValue() : 1;
              return size() > 1;
            }
          }""");
      script.add("recent.put(0, #); recent.put(1, #)", a, b);
      script.pause();
      script.letLike(combine(a, "*", b), "noted[0] * recent.get(1)");
    } else {
      script.add(
          """
          List<Double> audited = new ArrayList<>() {
            public boolean add(Double each) {
              noted[0] *= each;
              return super.add(each);
            }
          }""");
      script.add("Collections.addAll(audited, #, #)", a, b);
      script.pause();
      script.letLike(combine(a, "*", b), "noted[0]");
    }
  }

  static void earlierLambdaReads(Script script) {
    Expression level = script.active(Type.DOUBLE);
    Expression t = numberOrConstant(script);
    boolean ofObject = script.scope().oneIn(2);
    script.add(ofObject ? "GAUGE.level = #" : "TANK[0] = #", level);
    script.pause();
    script.letLike(
        combine(level, "*", t), (ofObject ? "GAUGE.scale" : "SCALE") + ".applyAsDouble(#)", t);
  }

  static void earlierLambdaWrites(Script script) {
    Expression level = script.active(Type.DOUBLE);
    Expression t = numberOrConstant(script);
    int form = script.scope().below(3);
    String place = form == 0 ? "TANK[0]" : "GAUGE.level";
    script.add(place + " = #", level);
    script.pause();
    script.add(
        List.of(
                "RESETS.get(0).run(); TANK[0] += #",
                "GAUGE.reset.run(); GAUGE.level += #",
                "GAUGE.raise.accept(#)")
            .get(form),
        t);
    script.letLike(combine(form == 2 ? level : Expression.literal(0.0), "+", t), place);
  }

  static void constructorMakesLambda(Script script) {
    Expression rate = script.active(Type.DOUBLE);
    Expression t = numberOrConstant(script);
    if (script.scope().oneIn(2)) {
      script.letLike(combine(rate, "*", t), "new Lever(#).line.applyAsDouble(#)", rate, t);
      return;
    }
    Expression offset = numberOrConstant(script);
    script.add("Ramp ramp = new Ramp(#)", rate);
    script.pause();
    script.add("ramp.offset = #", offset);
    script.letLike(combine(combine(rate, "*", t), "+", offset), "ramp.line.applyAsDouble(#)", t);
  }

  static void comparisonWrites(Script script) {
    Expression a = script.active(Type.DOUBLE);
    Expression b = script.active(Type.DOUBLE);
    script.add("List<Item> items = new ArrayList<>(List.of(new Item(#), new Item(#)))", a, b);
    String sort =
        script
            .scope()
            .pick(
                List.of(
                    "Collections.sort(items)",
                    "items.sort(Comparator.comparingDouble(Item::key))",
                    "items.set(0, Collections.min(items))",
                    "items.set(0, new TreeSet<>(items).first())"));
    script.add(sort);
    script.pause();
    script.let(
        expression(
            Type.DOUBLE,
            "items.get(0).key()",
            o -> o.real(0).value() <= o.real(1).value() ? o.get(0) : o.get(1),
            square(a),
            square(b)));
  }

  /** Each form leaves the product of two numbers in {@code cell[0]}. */
  static void jdkCallsLambda(Script script) {
    Expression a = script.active(Type.DOUBLE);
    Expression b = numberOrConstant(script);
    script.add("double[] cell = {#}", a);
    script.add(
        script
            .scope()
            .pick(
                List.of(
                    "List.of(#).forEach(each -> cell[0] *= each)",
                    "Map.of(0, #).forEach((key, each) -> cell[0] *= each)",
                    "Optional.of(#).ifPresent(each -> cell[0] *= each)",
                    "Arrays.setAll(cell, i -> cell[i] * #)",
                    "Arrays.asList(#).replaceAll(each -> cell[0] *= each)",
                    "new ArrayList<>(List.of(#)).removeIf(each -> (cell[0] *= each) > 0)",
                    "new HashMap<Integer, Double>().computeIfAbsent(0, key -> cell[0] *= #)",
                    "cell[0] = new HashMap<>(Map.of(0, #)).merge(0, cell[0], (old, given) -> old * given)",
                    "cell[0] = DoubleUnaryOperator.identity().andThen(t -> t * cell[0]).applyAsDouble(#)")),
        b);
    script.letLike(combine(a, "*", b), "cell[0]");
  }

  static void buffer(Script script) {
    Expression a = script.active(Type.DOUBLE);
    if (script.scope().oneIn(2)) {
      boolean reads = script.scope().oneIn(2);
      script.add(reads ? "STORE[1] = #" : "STORE[1] = #; WINDOW.put(1, 1.5)", a);
      script.pause();
      script.letLike(reads ? a : Expression.literal(1.5), reads ? "WINDOW.get(1)" : "STORE[1]");
      return;
    }
    Expression data = script.let(ArrayCode.zeros(script.scope(), 0));
    script.add("var window = java.nio.DoubleBuffer.wrap(#)", data);
    script.add(Statement.of(ArrayCode.at(data, 1).assign(a)));
    script.pause();
    script.letLike(ArrayCode.at(data, 1).read(), "window.get(1)");
  }
}
