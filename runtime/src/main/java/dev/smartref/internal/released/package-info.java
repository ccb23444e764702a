/**
 * The adapter for classes that release 0.1.0 generated, which describe a type in place of
 * destroying it. Only {@code IntrusiveType.describe} leads here.
 */
@NullMarked
package dev.smartref.internal.released;

import org.jspecify.annotations.NullMarked;
