package diagnostics;

import dev.tangens.annotations.Differentiable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

class Hooks {
  @Differentiable
  @SuppressWarnings("serial")
  static double evicted(double x) {
    double[] dropped = {0};
    Map<Integer, Double> recent =
        new LinkedHashMap<>() {
          @Override
          protected boolean removeEldestEntry(Map.Entry<Integer, Double> eldest) {
            dropped[0] += eldest.getValue();
            return true;
          }
        };
    recent.put(0, x * x); // error: lost-derivative "may call"
    return dropped[0] + x;
  }

  static final class Item implements Comparable<Item> {
    double x;
    double key;

    double fill() {
      key = x * x;
      return key;
    }

    @Override
    public int compareTo(Item other) {
      return Double.compare(fill(), other.fill());
    }

    @Override
    public String toString() {
      return "item " + fill();
    }
  }

  private static final Comparator<Item> BY_KEY = Comparator.comparingDouble(Item::fill);

  private static Item item(double x) {
    Item item = new Item();
    item.x = x;
    return item;
  }

  @Differentiable
  static double sorted(double x) {
    List<Item> items = new ArrayList<>(List.of(item(x), item(2)));
    Collections.sort(items); // error: lost-derivative "Item.compareTo"
    return items.get(0).key;
  }

  @Differentiable
  static double sortedByAnOlderComparator(double x) {
    List<Item> items = new ArrayList<>(List.of(item(x), item(2)));
    items.sort(BY_KEY); // error: lost-derivative "may call"
    return items.get(0).key;
  }

  @Differentiable
  static double printed(double x) {
    Item item = item(x);
    System.out.println(item); // error: lost-derivative "Item.toString"
    return item.key;
  }
}
