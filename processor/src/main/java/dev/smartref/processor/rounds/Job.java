package dev.smartref.processor.rounds;

import dev.smartref.processor.check.Mistake;
import dev.smartref.processor.check.Problem;
import dev.smartref.processor.check.TypeChecks;
import dev.smartref.processor.model.Construction;
import dev.smartref.processor.model.DestructionPlan;
import dev.smartref.processor.model.GuardPlan;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.model.Linkage;
import dev.smartref.processor.read.ConstructionReader;
import dev.smartref.processor.read.DestructionReader;
import dev.smartref.processor.read.GuardsReader;
import dev.smartref.processor.read.HeaderReader;
import dev.smartref.processor.read.LinkageReader;
import dev.smartref.processor.read.Lookup;
import dev.smartref.processor.read.Stems;
import dev.smartref.processor.rounds.Round.Stage;
import dev.smartref.processor.write.DescriptorWriter;
import dev.smartref.processor.write.FactoriesWriter;
import dev.smartref.processor.write.PlaceholderWriter;
import dev.smartref.processor.write.ReachabilityWriter;
import dev.smartref.processor.write.RefWriter;
import dev.smartref.processor.write.ShrinkerRulesWriter;
import dev.smartref.processor.write.SubclassWriter;
import dev.smartref.processor.write.WeakWriter;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/**
 * The files of one annotated type, each written in the first round that knows enough.
 *
 * <p>The handles come first, because constructors and fields mention them. {@code make} is in
 * {@code XxxRef} if the constructors can be read by then, and otherwise in a base written later.
 * The descriptor and the subclass always wait a round, since only then is it certain which fields
 * hold handles, and what the guarded methods take and return.
 */
final class Job {
  private final TypeKey key;
  private final Elements elements;
  private final Types types;
  private final SourceFiles files;
  private final NameClaims claims;

  private @Nullable Header header;
  private boolean headerWasReady;
  private @Nullable Construction construction;
  private @Nullable DestructionPlan destruction;
  private GuardPlan guards = GuardPlan.NONE;
  private @Nullable Function<TypeElement, Problem> failure;

  Job(TypeKey key, ProcessingEnvironment environment, SourceFiles files, NameClaims claims) {
    this.key = key;
    this.elements = environment.getElementUtils();
    this.types = environment.getTypeUtils();
    this.files = files;
    this.claims = claims;
  }

  boolean isPending() {
    return failure == null && destruction == null;
  }

  /** Reserves the generated names. All jobs of a round do so before any of them advances. */
  void claimNames(TypeElement type, Round round) {
    if (!isPending()
        || header != null
        || !(Stems.isKnown(type) || round.overdue() == Stage.HANDLES)) {
      return;
    }
    if (Lookup.visibleFrom(elements, type, Library.ABSTRACT_REF).isEmpty()) {
      fail(
          Mistake.NO_RUNTIME,
          "The generated handles need the runtime. Depend on dev.smartref:smartref-runtime, and in a module write 'requires dev.smartref'.");
      return;
    }
    claims
        .claim(key, Stems.namesOf(type))
        .ifPresent(
            clash ->
                fail(
                    Mistake.NAME_TAKEN,
                    clash + ". Choose another stem with @Intrusive(name = \"...\")."));
  }

  /** Writes what can be written now. */
  void advance(TypeElement type, Round round) {
    if (!isPending()) {
      return;
    }
    try {
      if (header == null) {
        if ((HeaderReader.isReady(type) && Trust.headerIsFinal(type, key, claims, round))
            || round.overdue() == Stage.HANDLES) {
          writeHandles(type);
        }
      } else if (!Trust.mayHideMembers(type, round)) {
        writeRest(type, header, round);
      }
    } catch (IOException e) {
      cannotWrite(e);
    }
  }

  /**
   * Makes sure that there is another round before the last, in which no source may be written.
   * Returns false if this job has failed, and so cannot.
   */
  boolean tryWriteMarker(TypeElement type, Round round, Set<String> restartNames) {
    if (failure == null) {
      try {
        files.writeMarker(type, Stems.namesOf(type).roundMarker(round.number()), restartNames);
      } catch (IOException e) {
        cannotWrite(e);
      }
    }
    return failure == null;
  }

  /** What went wrong in generating, judged against the type as it stands in the last round. */
  Optional<Problem> problem(TypeElement type) {
    if (failure != null) {
      return Optional.of(failure.apply(type));
    }
    if (header != null && !headerWasReady && HeaderReader.isReady(type)) {
      return Optional.of(
          Mistake.CYCLIC_HEADER.on(
              type,
              "The bounds of "
                  + type.getSimpleName()
                  + " mention a generated handle that cannot be declared before they are known. Write Ref<Xxx> or Weak<Xxx> in the bound."));
    }
    if (hasChanged(type)) {
      return Optional.of(
          Mistake.CHANGED.on(
              type,
              "The declaration of "
                  + type.getSimpleName()
                  + " reads differently now than when its handles were generated."
                  + " Import each generated type that it mentions by name, and write out any constructor that another processor adds."));
    }
    return Optional.empty();
  }

  private void writeHandles(TypeElement type) throws IOException {
    headerWasReady = HeaderReader.isReady(type);
    header = HeaderReader.read(elements, type);
    files.write(type, WeakWriter.write(header));
    if (ConstructionReader.isReady(type) && Trust.constructorsAreFinal(type, key, claims)) {
      construction = readConstruction(type);
      files.write(type, RefWriter.write(header, construction));
    } else {
      // Nothing can be imported from the default package. The Eclipse compiler needs no
      // placeholder, and would keep it as the base for good.
      boolean withPlaceholder =
          !header.names().packageName().isEmpty() && !EclipseCompiler.made(type);
      files.write(type, RefWriter.writeWithLateFactories(header, withPlaceholder));
      if (withPlaceholder) {
        files.write(type, PlaceholderWriter.write(header));
      }
    }
  }

  private void writeRest(TypeElement type, Header header, Round round) throws IOException {
    if (construction == null
        && (ConstructionReader.isReady(type) || round.overdue() == Stage.FACTORIES)) {
      construction = readConstruction(type);
      files.write(type, FactoriesWriter.write(header, construction));
    }
    if (construction != null && (membersAreReady(type) || round.overdue() == Stage.DESCRIPTOR)) {
      destruction = DestructionReader.read(types, type);
      guards = readGuards(type);
      if (construction instanceof Construction.InSubclass subclass) {
        files.write(type, SubclassWriter.write(header, subclass, guards));
      }
      writeDescriptor(type, header, construction, destruction);
    }
  }

  private void writeDescriptor(
      TypeElement type, Header header, Construction construction, DestructionPlan destruction)
      throws IOException {
    Linkage linkage =
        LinkageReader.read(
            elements, types, type, destruction, name -> claims.isOrWillBe(key.sibling(name)));
    files.write(type, DescriptorWriter.write(header, construction, destruction, guards, linkage));
    // Nothing is looked up by name for an interface.
    if (type.getKind().isInterface() || construction instanceof Construction.Impossible) {
      return;
    }
    files.write(
        type, key.module(), ShrinkerRulesWriter.rules(header, construction, destruction, linkage));
    files.write(
        type, key.module(), ReachabilityWriter.write(header, construction, destruction, linkage));
    if (linkage.needsServiceFile()) {
      files.write(type, key.module(), ShrinkerRulesWriter.service(header, linkage));
    }
  }

  private boolean membersAreReady(TypeElement type) {
    return DestructionReader.isReady(types, type) && GuardsReader.isReady(elements, types, type);
  }

  private GuardPlan readGuards(TypeElement type) {
    return construction instanceof Construction.InSubclass
        ? GuardsReader.read(elements, types, type)
        : GuardPlan.NONE;
  }

  private Construction readConstruction(TypeElement type) {
    return headerWasReady && TypeChecks.obstacles(type).isEmpty()
        ? ConstructionReader.read(elements, type)
        : new Construction.Impossible();
  }

  private boolean hasChanged(TypeElement type) {
    return destruction != null
        && TypeChecks.obstacles(type).isEmpty()
        && !(HeaderReader.read(elements, type).equals(header)
            && readConstruction(type).equals(construction)
            && readGuards(type).equals(guards)
            && DestructionReader.read(types, type).equals(destruction));
  }

  private void cannotWrite(IOException cause) {
    fail(
        Mistake.CANNOT_WRITE,
        "A generated file could not be written: "
            + cause.getMessage()
            + ". Keep what an earlier build generated out of the compiler's inputs, and check that the output folder is writable.");
  }

  private void fail(Mistake mistake, String text) {
    failure = type -> mistake.on(type, text);
  }
}
