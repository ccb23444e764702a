/** Joins the generated code of a class and of its superclasses into a placement. */
@NullMarked
package dev.smartref.internal.intrusive;

import org.jspecify.annotations.NullMarked;
