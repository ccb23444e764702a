package dev.smartref.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;

/**
 * The names of smartref's own types, which are on the user's class path and not the processor's.
 */
public final class Library {
  private static final String ANNOTATIONS = "dev.smartref.annotation";
  private static final String API = "dev.smartref";
  private static final String SPI = "dev.smartref.spi";

  public static final ClassName INTRUSIVE = ClassName.get(ANNOTATIONS, "Intrusive");
  public static final ClassName DESTRUCTOR = ClassName.get(ANNOTATIONS, "Destructor");
  public static final ClassName DEALLOCATOR = ClassName.get(ANNOTATIONS, "Deallocator");
  public static final ClassName OWNED = ClassName.get(ANNOTATIONS, "Owned");
  public static final ClassName BORROWED = ClassName.get(ANNOTATIONS, "Borrowed");
  public static final ClassName GUARDED = ClassName.get(ANNOTATIONS, "Guarded");
  public static final ClassName TAKES = ClassName.get(ANNOTATIONS, "Takes");

  public static final ClassName HANDLE = ClassName.get(API, "Handle");
  public static final ClassName REF = ClassName.get(API, "Ref");
  public static final ClassName UNIQUE_REF = ClassName.get(API, "UniqueRef");
  public static final ClassName REF_SLOT = ClassName.get(API, "RefSlot");
  public static final ClassName REF_GROUP = ClassName.get(API, "RefGroup");
  public static final ClassName REF_MAP = ClassName.get(API, "RefMap");
  public static final ClassName REF_QUEUE = ClassName.get(API, "RefQueue");
  public static final ClassName REF_FUTURE = ClassName.get(API, "RefFuture");
  public static final ClassName COUNTED = ClassName.get(API, "Counted");
  public static final ClassName SHARED_FROM_THIS = ClassName.get(API, "EnableSharedFromThis");
  public static final ClassName EXPIRED = ClassName.get(API, "ExpiredRefException");
  public static final ClassName ALREADY_OWNED = ClassName.get(API, "AlreadyOwnedException");

  /** The types that own something, and that a field therefore closes. */
  public static final List<ClassName> OWNERS =
      List.of(HANDLE, UNIQUE_REF, REF_SLOT, REF_GROUP, REF_MAP, REF_QUEUE, REF_FUTURE);

  public static final ClassName ABSTRACT_REF = ClassName.get(SPI, "AbstractRef");
  public static final ClassName ABSTRACT_WEAK = ClassName.get(SPI, "AbstractWeak");
  public static final ClassName ABSTRACT_TYPE = ClassName.get(SPI, "AbstractType");
  public static final ClassName PART = ClassName.get(SPI, "Part");
  public static final ClassName TEARDOWN = ClassName.get(SPI, "Teardown");
  public static final ClassName FIELD_LIST = ClassName.get(SPI, "FieldList");
  public static final ClassName INTRUSIVE_TYPE = ClassName.get(SPI, "IntrusiveType");
  public static final ClassName FIELD_SHAPE = ClassName.get(SPI, "FieldShape");
  public static final ClassName GENERATED = ClassName.get(SPI, "Generated");

  /** The Checker Framework's mark for a parameter that the method takes. */
  public static final ClassName OWNING =
      ClassName.get("org.checkerframework.checker.mustcall.qual", "Owning");

  public static final ClassName KOTLIN_METADATA = ClassName.get("kotlin", "Metadata");
  public static final ClassName KOTLIN_LAZY = ClassName.get("kotlin", "Lazy");

  /** What kapt writes for a type that it cannot resolve. */
  public static final ClassName KAPT_UNKNOWN = ClassName.get("error", "NonExistentClass");

  private Library() {}
}
