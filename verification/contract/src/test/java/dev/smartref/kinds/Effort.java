package dev.smartref.kinds;

/** The size of the slow tests. {@code -Dthorough=true} asks for their long forms. */
public final class Effort {
  public static final boolean THOROUGH = Boolean.getBoolean("thorough");

  private Effort() {}

  public static int of(int usual, int thorough) {
    return THOROUGH ? thorough : usual;
  }
}
