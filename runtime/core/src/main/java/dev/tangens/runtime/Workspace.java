package dev.tangens.runtime;

import dev.tangens.runtime.storage.Holder;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Memory that twins reuse, for hot loops. Pass one as a twin's last argument, and once it has grown
 * to fit, the call allocates nothing beyond what the method itself does.
 *
 * <p>The result of such a call lives in the workspace: it is valid until the next call with the
 * same workspace, to which it may be passed as an argument. A workspace serves any twin in any
 * mode, one call at a time, so give each thread its own.
 */
public final class Workspace extends Holder<Map<Class<?>, Object>> {
  /** Creates an empty workspace. */
  public Workspace() {
    super(new IdentityHashMap<>(4));
  }
}
