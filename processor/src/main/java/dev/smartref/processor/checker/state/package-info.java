/** What is known about the handles at one point of one path. */
@NullMarked
package dev.smartref.processor.checker.state;

import org.jspecify.annotations.NullMarked;
