package dev.smartref.testing;

import org.junit.jupiter.api.extension.ExtensionContext;

/** What every JUnit closes with the store that it is in: before 5.13, only the older type. */
@SuppressWarnings("deprecation")
interface StoredResource extends AutoCloseable, ExtensionContext.Store.CloseableResource {
  ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(StoredResource.class);

  @Override
  void close();
}
