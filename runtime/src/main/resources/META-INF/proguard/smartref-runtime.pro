# Rules for R8 and ProGuard. The processor writes those of each annotated class.

# The runtime reads @Intrusive, and names a nested class's descriptor after the classes around it.
-keepattributes RuntimeVisibleAnnotations,AnnotationDefault,InnerClasses,EnclosingMethod
-keep @interface dev.smartref.annotation.Intrusive { *; }

# Messages name the handles, and leak reports tell the library's frames from the user's by name.
-keepnames class dev.smartref.**
-keepnames class * extends dev.smartref.internal.handles.HandleState

# Field updaters find these by name.
-keepclassmembers class dev.smartref.** { volatile <fields>; }

# The flight recorder reads its events by reflection, and is optional.
-keepclassmembers class dev.smartref.internal.leaks.JfrEvents$*Event { <fields>; }
-keep,allowshrinking class dev.smartref.internal.leaks.JfrEvents$*Event
-dontwarn jdk.jfr.**
-dontwarn dev.smartref.internal.leaks.JfrEvents*

# These annotations are for compilers only.
-dontwarn org.jspecify.annotations.**
-dontwarn org.checkerframework.checker.**

# ProGuard does not know that the methods of these take arguments of any type.
-dontwarn java.lang.invoke.MethodHandle
-dontwarn java.lang.invoke.VarHandle

# Classes that release 0.1.0 generated bring no rules, and name their members in strings.
-if class dev.smartref.internal.released.Description
-keep @dev.smartref.annotation.Intrusive class * {
  !static <fields>;
  @dev.smartref.annotation.Destructor <methods>;
  @dev.smartref.annotation.Deallocator <methods>;
}
-if class dev.smartref.internal.released.Description
-keep class **_Intrusive, **_IntrusiveType { <fields>; }
