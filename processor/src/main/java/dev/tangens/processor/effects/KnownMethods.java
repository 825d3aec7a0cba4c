package dev.tangens.processor.effects;

import dev.tangens.processor.effects.Effects.Flag;
import dev.tangens.processor.effects.Effects.Kind;
import dev.tangens.processor.ir.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The effects of the JDK's methods and of the common logging interfaces. A row speaks for the class
 * that it names, and not for an override. A JDK method without a row may do anything to its
 * operands.
 */
public final class KnownMethods {
  /** What lists, maps and the like hold. */
  public static final String CONTAINERS = "containers";

  /** What exceptions carry. */
  public static final String EXCEPTIONS = "exceptions";

  /** Text and bytes: streams, writers, files and builders, which wrap each other freely. */
  private static final String TEXT = "text and files";

  /** The methods by which containers compare what they hold. */
  private static final List<String> KEYS = List.of("equals", "hashCode", "compareTo");

  /** A method's class, name and descriptor, and whether it has a receiver. */
  private record Key(String owner, String name, String descriptor, boolean instance) {
    int first() {
      return instance ? 1 : 0;
    }
  }

  private record Row(Set<String> methods, Function<Key, Effects.Builder> effects) {}

  private static final Map<String, List<Row>> ROWS = new HashMap<>();
  private static final Map<String, String> STATE = new HashMap<>();
  private static final String ALL = "*";

  // The first row that names a method counts.
  static {
    add("java.lang", "String", "getChars getBytes", KnownMethods::unlisted);
    add("java.lang", "Character", "toChars", KnownMethods::unlisted);
    add("java.lang", "Math StrictMath", "random", KnownMethods::ownState);
    add("java.lang", "Object", "clone", KnownMethods::unlisted);
    add("java.lang", "Class", "newInstance forName", KnownMethods::unlisted);
    add("java.lang", "System", "arraycopy", key -> writing(key, 2));
    add("java.lang", "System", "nanoTime currentTimeMillis lineSeparator", KnownMethods::log);
    add("java.lang", "System", "identityHashCode getLogger", KnownMethods::log);
    add("java.util", "Arrays", "asList", KnownMethods::container);
    add(
        "java.util",
        "Arrays",
        "sort parallelSort",
        key -> key.descriptor.startsWith("([L") ? container(key) : writing(key, 0));
    add("java.util", "Arrays", "fill setAll parallelSetAll parallelPrefix", key -> writing(key, 0));
    add(
        "java.util",
        "Objects",
        "requireNonNullElse requireNonNullElseGet",
        KnownMethods::container);
    add(
        "java.lang",
        "Math StrictMath String Double Float Long Integer Short Byte Character Boolean Number"
            + " Object Enum Record Class",
        ALL,
        KnownMethods::pure);
    add(
        "java.util",
        "Objects Arrays OptionalDouble OptionalInt OptionalLong",
        ALL,
        KnownMethods::pure);
    add("java.math", "BigDecimal BigInteger MathContext", ALL, KnownMethods::pure);
    add("java.time", "LocalDate LocalTime LocalDateTime Instant", "now", KnownMethods::log);
    add(
        "java.time",
        "LocalDate LocalTime LocalDateTime Instant Duration Period",
        ALL,
        KnownMethods::pure);
    add("java.time.temporal", "ChronoUnit", ALL, KnownMethods::pure);
    add("dev.tangens.runtime", "Tangens", ALL, KnownMethods::pure);

    containers("java.lang", "Iterable ThreadLocal InheritableThreadLocal");
    containers("java.lang.ref", "Reference SoftReference WeakReference");
    containers(
        "java.util",
        "Collections Collection SequencedCollection List Set SequencedSet SortedSet NavigableSet"
            + " Queue Deque Map Map$Entry SequencedMap SortedMap NavigableMap Iterator ListIterator"
            + " Enumeration Optional AbstractCollection AbstractList AbstractSequentialList"
            + " AbstractSet AbstractQueue AbstractMap AbstractMap$SimpleEntry"
            + " AbstractMap$SimpleImmutableEntry ArrayList LinkedList Vector Stack ArrayDeque"
            + " PriorityQueue HashSet LinkedHashSet TreeSet EnumSet HashMap LinkedHashMap TreeMap"
            + " EnumMap IdentityHashMap WeakHashMap Dictionary Hashtable");
    containers(
        "java.util.concurrent",
        "ConcurrentMap ConcurrentNavigableMap ConcurrentHashMap ConcurrentHashMap$KeySetView"
            + " ConcurrentHashMap$CollectionView ConcurrentSkipListMap ConcurrentSkipListSet"
            + " ConcurrentLinkedQueue ConcurrentLinkedDeque CopyOnWriteArrayList"
            + " CopyOnWriteArraySet BlockingQueue BlockingDeque ArrayBlockingQueue"
            + " LinkedBlockingQueue LinkedBlockingDeque PriorityBlockingQueue Future"
            + " CompletableFuture");
    containers("java.util.concurrent.atomic", "AtomicReference AtomicReferenceArray");
    add(
        "java.util",
        "Comparator",
        "comparing comparingDouble comparingInt comparingLong thenComparing thenComparingDouble"
            + " thenComparingInt thenComparingLong reversed naturalOrder reverseOrder nullsFirst"
            + " nullsLast",
        KnownMethods::container);
    add(
        "java.util.stream",
        "Stream DoubleStream IntStream LongStream",
        "collect",
        KnownMethods::collect);
    add(
        "java.util.stream",
        "BaseStream Stream DoubleStream IntStream LongStream Collectors StreamSupport",
        ALL,
        KnownMethods::stream);

    add("java.lang", "StringBuilder StringBuffer", "getChars", KnownMethods::unlisted);
    add(
        "java.lang",
        "StringBuilder StringBuffer AbstractStringBuilder Appendable",
        ALL,
        KnownMethods::ownState);
    add("java.lang", "CharSequence", ALL, KnownMethods::query);
    add(
        "java.io",
        "PrintStream PrintWriter Writer BufferedWriter StringWriter",
        "print println printf format append write newLine flush",
        KnownMethods::ownState);
    add(
        "java.text",
        "Format NumberFormat DecimalFormat MessageFormat",
        "format",
        KnownMethods::format);
    add("java.util", "Formatter", "format", KnownMethods::ownState);
    add("java.util", "Random SplittableRandom", "nextBytes", KnownMethods::unlisted);
    add("java.util.random", "RandomGenerator", "nextBytes", KnownMethods::unlisted);
    add("java.util", "Random SplittableRandom StringJoiner", ALL, KnownMethods::ownState);
    add("java.util", "DoubleSummaryStatistics", ALL, KnownMethods::ownState);
    add("java.util.random", "RandomGenerator", ALL, KnownMethods::ownState);
    add(
        "java.util.concurrent",
        "ThreadLocalRandom",
        "current nextDouble nextGaussian nextInt",
        KnownMethods::ownState);

    String levels = "trace debug info warn error fatal log";
    String enabled =
        " isTraceEnabled isDebugEnabled isInfoEnabled isWarnEnabled isErrorEnabled isEnabled";
    add("java.lang", "System$Logger", "log isLoggable", KnownMethods::log);
    add(
        "java.util.logging",
        "Logger",
        "log logp severe warning info config fine finer finest entering exiting throwing"
            + " isLoggable getLogger getGlobal",
        KnownMethods::log);
    add(
        "org.slf4j",
        "Logger",
        levels + enabled + " atTrace atDebug atInfo atWarn atError",
        KnownMethods::log);
    add("org.slf4j", "LoggerFactory", "getLogger", KnownMethods::log);
    add("org.slf4j.spi", "LoggingEventBuilder", ALL, KnownMethods::log);
    add("org.apache.logging.log4j", "Logger", levels + enabled + " printf", KnownMethods::log);
    add("org.apache.log4j", "Logger Category", levels + enabled, KnownMethods::log);
    add("org.apache.commons.logging", "Log", levels + enabled, KnownMethods::log);

    state(
        TEXT,
        "java.lang",
        "StringBuilder StringBuffer AbstractStringBuilder Appendable CharSequence");
    state(TEXT, "java.util", "Formatter Scanner");
    state("random numbers", "java.util", "Random SplittableRandom");
    state("random numbers", "java.util.random", "RandomGenerator");
    state("random numbers", "java.util.concurrent", "ThreadLocalRandom");
    state("java.util.concurrent.atomic", "java.lang", "Number");
  }

  private KnownMethods() {}

  private static void add(
      String home, String classes, String methods, Function<Key, Effects.Builder> effects) {
    for (String name : classes.split(" ", -1)) {
      ROWS.computeIfAbsent(home + "." + name, unused -> new ArrayList<>())
          .add(new Row(Set.of(methods.split(" ", -1)), effects));
    }
  }

  private static void containers(String home, String classes) {
    add(home, classes, "toString hashCode", key -> query(key).callbacks(KEYS));
    add(home, classes, "stream parallelStream spliterator", KnownMethods::stream);
    add(home, classes, ALL, KnownMethods::container);
    state(CONTAINERS, home, classes);
  }

  private static void state(String state, String home, String classes) {
    for (String name : classes.split(" ", -1)) {
      STATE.put(home + "." + name, state);
    }
  }

  /** Returns a method's effects if it is the JDK's or has a row. Names are binary ones. */
  static @Nullable Effects find(String owner, String name, String descriptor, boolean instance) {
    Key key = new Key(owner, name, descriptor, instance);
    for (Row row : ROWS.getOrDefault(owner, List.of())) {
      if (row.methods.contains(name) || row.methods.contains(ALL)) {
        return row.effects.apply(key).build();
      }
    }
    if (!isPlatform(owner)) {
      return null;
    }
    return (isException(owner) ? exception(key) : unlisted(key)).build();
  }

  static boolean isPlatform(String name) {
    return name.startsWith("java.") || (name.startsWith("javax.") && platformClass(name) != null);
  }

  static @Nullable Class<?> platformClass(String name) {
    try {
      return Class.forName(name, false, ClassLoader.getPlatformClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      return null;
    }
  }

  private static boolean isException(String name) {
    Class<?> type = platformClass(name);
    return type != null && Throwable.class.isAssignableFrom(type);
  }

  /** Returns the name of the hidden state that the objects of a JDK class share. */
  public static String stateOf(String name) {
    String home = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    String listed = STATE.get(name);
    if (listed != null) {
      return listed;
    }
    if (home.matches("java\\.(io|net|nio(\\..*)?|util\\.(zip|jar))")) {
      return TEXT;
    }
    return home.equals("java.lang") || home.equals("java.util") ? name : home;
  }

  /** Returns whether a method of the JDK's gets at fields or methods by reflection. */
  public static boolean reflects(Method method) {
    return (method.owner().binaryName() + "." + method.name())
        .matches(
            "java\\.lang\\.(reflect\\.(Field\\.[gs]et(Double|Float)?|Method\\.invoke|Constructor\\.newInstance)"
                + "|invoke\\.(MethodHandle\\.invoke|VarHandle\\.).*)");
  }

  /** Returns whether some hidden state is the JDK's, rather than a library's or anybody's. */
  public static boolean isPlatformState(String state) {
    return state.startsWith("java.") || state.equals(EXCEPTIONS) || STATE.containsValue(state);
  }

  static Effects ofException() {
    return exception(new Key("java.lang.Throwable", "<init>", "()V", true)).build();
  }

  /** Returns the effects of printing to {@code System.out} or {@code System.err}. */
  static Effects console() {
    return new Effects.Builder(Kind.LOG).callbacks("toString").build();
  }

  private static Effects.Builder unlisted(Key key) {
    Effects.Builder effects = Effects.anything(Kind.UNKNOWN, stateOf(key.owner));
    boolean opensFile =
        key.name.equals("<init>")
            && key.descriptor.matches("\\(Ljava/(lang/String|io/File|nio/file/Path);.*")
            && key.owner.matches(
                "java\\.(io\\.(File.+|Print.+|RandomAccessFile)|util\\.(Formatter|Scanner))");
    if (!key.instance || opensFile) {
      effects.flags.add(Flag.GLOBAL);
    }
    return effects;
  }

  /** It calls whatever it is given as more than an {@code Object}, and may print the rest. */
  private static Effects.Builder reading(Kind kind, Key key) {
    Effects.Builder effects = new Effects.Builder(kind);
    Type[] parameters = Type.getArgumentTypes(key.descriptor);
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i].getSort() == Type.OBJECT
          && !parameters[i].getClassName().equals("java.lang.Object")) {
        effects.calls = effects.calls.plus(Roots.of(key.first() + i));
      }
    }
    return effects;
  }

  private static Effects.Builder pure(Key key) {
    Effects.Builder effects = reading(Kind.PURE, key);
    if (key.name.matches("(deep)?([eE]quals|[hH]ash(Code)?)|compare(To)?|binarySearch|mismatch")) {
      effects.callbacks(KEYS);
    }
    Type result = Type.getReturnType(key.descriptor);
    if (result.getClassName().equals("java.lang.String")) {
      effects.callbacks("toString");
    } else if (key.descriptor.matches("\\(\\[?Ljava/lang/Object;.*")
        && result.getSort() >= Type.ARRAY) {
      effects.returns = Roots.of(key.first());
    }
    if (result.getClassName().matches("java\\.lang\\.(Double|Float)")) {
      effects.flags.add(Flag.BOXES);
    }
    return effects;
  }

  private static Effects.Builder log(Key key) {
    return reading(Kind.LOG, key).callbacks("toString");
  }

  private static Effects.Builder query(Key key) {
    Effects.Builder effects = reading(Kind.LISTED, key).callbacks("toString");
    effects.readState.add(stateOf(key.owner));
    return effects;
  }

  /** It changes its receiver, and only reads the rest. */
  private static Effects.Builder ownState(Key key) {
    Effects.Builder effects = query(key).state(stateOf(key.owner));
    effects.changes = key.instance ? Roots.RECEIVER : Roots.NONE;
    effects.returns = effects.changes;
    return effects;
  }

  private static Effects.Builder format(Key key) {
    return key.descriptor.endsWith(")Ljava/lang/String;") ? query(key) : unlisted(key);
  }

  private static Effects.Builder exception(Key key) {
    Effects.Builder effects =
        new Effects.Builder(Kind.LISTED).state(EXCEPTIONS).callbacks("toString");
    effects.changes = key.instance ? Roots.RECEIVER : Roots.NONE;
    effects.returns = effects.changes;
    return effects;
  }

  private static Effects.Builder writing(Key key, int position) {
    Effects.Builder effects = reading(Kind.LISTED, key);
    effects.writes = Roots.of(position);
    boolean references =
        Type.getArgumentTypes(key.descriptor)[0].getDescriptor().contains("Object");
    effects.keeps = references && key.name.equals("fill") ? Roots.OPERANDS : Roots.NONE;
    return effects;
  }

  private static Effects.Builder stream(Key key) {
    Effects.Builder effects =
        query(key).callbacks(key.name.matches("sorted|distinct") ? KEYS : List.of());
    effects.callbacks.remove("toString");
    effects.returns = Roots.OPERANDS;
    return effects;
  }

  /** A collector may fill a container that exists already. */
  private static Effects.Builder collect(Key key) {
    Effects.Builder effects = stream(key).callbacks(KEYS).state(CONTAINERS);
    effects.changes = Roots.OPERANDS.minus(Roots.RECEIVER);
    effects.keeps = Roots.OPERANDS;
    return effects;
  }

  private static Effects.Builder container(Key key) {
    Effects.Builder effects = reading(Kind.CONTAINER, key);
    effects.readState.add(CONTAINERS);
    effects.returns = Roots.OPERANDS;
    boolean walks =
        key.name.matches(
                "size|isEmpty|(listI|i)terator|has(Next|Previous)|next|previous|get(Key|Value|First|Last)"
                    + "|keySet|values|entrySet|subList|is(Present)|orElse(Throw)?|peek|asList|unmodifiable.*")
            || (key.name.equals("get") && !key.descriptor.startsWith("(L"));
    boolean appends =
        key.owner.matches(".*(List|Deque|Vector|Stack|Optional|Reference|ThreadLocal)")
            && key.name.matches("add.*|set|push|pop|poll.*|offer.*|of.*|copyOf|<init>|clear");
    if (!walks && !appends) {
      effects.callbacks(KEYS);
    }
    if (!walks
        && !key.name.matches(
            "get(OrDefault)?|contains.*|(lastI|i)ndexOf|equals|of|copyOf|max|min")) {
      effects.changes = Roots.RECEIVER;
      effects.keeps = Roots.OPERANDS.minus(Roots.RECEIVER);
      effects.flags.add(Flag.FILLS_CONTAINERS);
    }
    return effects;
  }
}
