package dev.smartref.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that other code closes this. It works on any type, and overrides inherit it.
 *
 * <ul>
 *   <li>On a field, destruction leaves the field alone.
 *   <li>On a method, the result is lent by the receiver: the caller must not close it, nor use it
 *       after the receiver has ended.
 *   <li>On a parameter, the method does not close the argument, so the caller still has to.
 * </ul>
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER})
public @interface Borrowed {}
