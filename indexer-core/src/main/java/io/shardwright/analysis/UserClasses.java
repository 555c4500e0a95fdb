package io.shardwright.analysis;

import io.shardwright.internal.analysis.chain.ChainStep;
import java.lang.reflect.InvocationTargetException;

/** Creates the object that a step {@code class(NAME)} names. */
final class UserClasses {
  static final String STEP = "class";

  private UserClasses() {}

  static ClassLoader loader() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context != null ? context : UserClasses.class.getClassLoader();
  }

  /** An index may come from anywhere, so no code of a class runs unless it has the right type. */
  static <T> T create(ChainStep step, Class<T> type) {
    if (step.arguments().size() != 1) {
      throw new IllegalArgumentException("'class' takes one name, as in class(com.example.Mine)");
    }
    String name = step.arguments().get(0);
    try {
      Class<?> found = Class.forName(name, false, loader());
      if (!type.isAssignableFrom(found)) {
        throw new IllegalArgumentException(name + " does not implement " + type.getName());
      }
      return found.asSubclass(type).getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(
          name + " is not on the class path; add its jar, for example with -libjars");
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException("the constructor of " + name + " failed", e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          name + " must be a public class with a public constructor that takes no arguments");
    } catch (LinkageError e) {
      throw new IllegalArgumentException(name + " cannot be loaded", e);
    }
  }
}
