/** What the methods of smartref and of the JDK do with handles. */
@NullMarked
package dev.smartref.processor.checker.library;

import org.jspecify.annotations.NullMarked;
