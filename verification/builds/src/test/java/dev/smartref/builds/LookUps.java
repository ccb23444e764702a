package dev.smartref.builds;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.ClassObjectReference;
import com.sun.jdi.ClassType;
import com.sun.jdi.IncompatibleThreadStateException;
import com.sun.jdi.Method;
import com.sun.jdi.ObjectReference;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.StackFrame;
import com.sun.jdi.StringReference;
import com.sun.jdi.Value;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.LaunchingConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.VMDeathEvent;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Runs a program under a debugger, and notes each reflective look-up that is not the JDK's own. */
final class LookUps {
  /** What a look-up needs registered. */
  enum Need {
    CLASS,
    FIELD,
    /** To ask whether the class declares the method. */
    QUERY,
    CALL,
    /** A kind of look-up for which no metadata is shipped. */
    OTHER
  }

  record LookUp(Need need, String type, String member) {}

  private static final Map<String, Pattern> WATCHED =
      Map.of(
          "java.lang.Class",
          Pattern.compile("forName|get(Declared)?(Field|Method|Constructor|RecordComponent)s?"),
          "java.lang.invoke.MethodHandles$Lookup",
          Pattern.compile("find(?!Bound|Class).*|unreflect.*"));

  /** These look a field up for their caller. */
  private static final Pattern GO_BETWEEN =
      Pattern.compile(".*\\.Atomic\\w+FieldUpdater.*|java\\.security\\.AccessController");

  private static final Pattern JDK = Pattern.compile("(java|jdk|sun)\\..*");

  final Set<LookUp> made = new HashSet<>();
  final Set<String> loadedClasses = new HashSet<>();

  private LookUps() {}

  static LookUps of(String classPath, String mainClass) throws Exception {
    LaunchingConnector connector = Bootstrap.virtualMachineManager().defaultConnector();
    Map<String, Connector.Argument> arguments = connector.defaultArguments();
    arguments.get("options").setValue("-cp \"" + classPath + "\"");
    arguments.get("main").setValue(mainClass);
    VirtualMachine vm = connector.launch(arguments);
    try {
      LookUps lookUps = new LookUps();
      lookUps.follow(vm);
      return lookUps;
    } finally {
      vm.process().destroy();
    }
  }

  private void follow(VirtualMachine vm) throws Exception {
    WATCHED.forEach(
        (type, names) ->
            vm.classesByName(type).get(0).methods().stream()
                .filter(method -> method.isPublic() && names.matcher(method.name()).matches())
                .map(method -> vm.eventRequestManager().createBreakpointRequest(method.location()))
                .forEach(breakpoint -> breakpoint.enable()));
    // Unlike the event that comes unasked, this one stops the program.
    vm.eventRequestManager().createVMDeathRequest().enable();
    while (true) {
      EventSet events = vm.eventQueue().remove();
      for (Event event : events) {
        if (event instanceof BreakpointEvent breakpoint) {
          note(breakpoint);
        } else if (event instanceof VMDeathEvent) {
          vm.allClasses().forEach(type -> loadedClasses.add(type.name()));
          return;
        }
      }
      events.resume();
    }
  }

  private void note(BreakpointEvent breakpoint) throws IncompatibleThreadStateException {
    List<StackFrame> frames = breakpoint.thread().frames();
    String caller =
        frames.stream()
            .skip(1)
            .map(frame -> frame.location().declaringType().name())
            .dropWhile(GO_BETWEEN.asMatchPredicate())
            .findFirst()
            .orElse("java.native");
    if (!JDK.matcher(caller).matches()) {
      made.add(lookUpIn(frames.get(0)));
    }
  }

  private static LookUp lookUpIn(StackFrame frame) {
    String method = frame.location().method().name();
    List<Value> given = frame.getArgumentValues();
    return switch (method) {
      case "forName" -> new LookUp(Need.CLASS, text(given.get(0)), "");
      case "getDeclaredField" ->
          new LookUp(Need.FIELD, type(frame.thisObject()).name(), text(given.get(0)));
      case "getDeclaredMethod" ->
          new LookUp(Need.QUERY, type(frame.thisObject()).name(), text(given.get(0)));
      case "findVarHandle" -> new LookUp(Need.FIELD, type(given.get(0)).name(), text(given.get(1)));
      case "findVirtual", "findSpecial" -> call(type(given.get(0)), text(given.get(1)));
      case "unreflect" -> member(Need.CALL, given.get(0));
      case "unreflectVarHandle", "unreflectGetter" -> member(Need.FIELD, given.get(0));
      default -> new LookUp(Need.OTHER, String.valueOf(frame.thisObject()), method);
    };
  }

  /** The class may inherit the method. */
  private static LookUp call(ReferenceType type, String name) {
    Method method = ((ClassType) type).methodsByName(name).get(0);
    return new LookUp(Need.CALL, method.declaringType().name(), name);
  }

  private static LookUp member(Need need, Value reflected) {
    ObjectReference member = (ObjectReference) reflected;
    ReferenceType kind = member.referenceType();
    return new LookUp(
        need,
        type(member.getValue(kind.fieldByName("clazz"))).name(),
        text(member.getValue(kind.fieldByName("name"))));
  }

  private static ReferenceType type(Value classObject) {
    return ((ClassObjectReference) classObject).reflectedType();
  }

  private static String text(Value string) {
    return ((StringReference) string).value();
  }
}
