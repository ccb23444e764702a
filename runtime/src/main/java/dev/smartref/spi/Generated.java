package dev.smartref.spi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class that the processor wrote. The JDK's annotation of this name would make users'
 * modules require {@code java.compiler}; Error Prone and coverage tools accept any of this name.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Generated {
  /** The generator. */
  String value();
}
