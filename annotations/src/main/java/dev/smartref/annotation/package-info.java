/**
 * Annotate a class with {@link dev.smartref.annotation.Intrusive} to get reference-counted handles
 * for it. The other annotations say what its destruction does, and who owns a handle.
 */
package dev.smartref.annotation;
