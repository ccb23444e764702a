package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * What is known about one value. Variables that name the same value share its {@link Id}.
 *
 * @param outliving a use of this very value that comes later
 */
public record Value(
    Form form,
    Status status,
    Presence presence,
    Place place,
    Links links,
    @Nullable LaterUse outliving,
    Story story) {
  /** A handle or holder gets a lifetime of its own. */
  public static Value of(Form form, Status status) {
    Value value =
        new Value(form, status, Presence.MAYBE_NULL, Place.HERE, Links.NONE, null, Story.NONE);
    return value.isResource() ? value.withLifetime(new Id()) : value;
  }

  public boolean isHandle() {
    return form instanceof Form.Handle;
  }

  public boolean isHolder() {
    return form instanceof Form.Holder;
  }

  /** Whether it is one thing that can be closed. */
  public boolean isResource() {
    return isHandle() || isHolder();
  }

  public boolean isContainer() {
    return form instanceof Form.Container;
  }

  public boolean is(Status other) {
    return status == other;
  }

  public boolean isIn(Place.Where where) {
    return place.where() == where;
  }

  /** Whether it is a handle or holder that may keep its object alive. */
  public boolean mayOwn() {
    return isResource() && (is(Status.OWNED) || is(Status.BORROWED) || is(Status.UNKNOWN));
  }

  /** Whether the method itself must close it. */
  public boolean isOwnedHere() {
    return is(Status.OWNED) && isIn(Place.Where.HERE);
  }

  public @Nullable Object subject() {
    return place.subject();
  }

  /** The field that holds the value, or its container. */
  public @Nullable VariableElement field() {
    return subject() instanceof VariableElement variable && variable.getKind().isField()
        ? variable
        : null;
  }

  public @Nullable Id lifetime() {
    return links.lifetime();
  }

  public @Nullable Id container() {
    return links.container();
  }

  public List<ValuePart> parts() {
    return links.parts();
  }

  public @Nullable Tree origin() {
    return story.origin();
  }

  public Value with(Form value) {
    return new Value(value, status, presence, place, links, outliving, story);
  }

  public Value with(Status value) {
    return new Value(form, value, presence, place, links, outliving, story);
  }

  public Value with(Presence value) {
    return new Value(form, status, value, place, links, outliving, story);
  }

  public Value with(Place value) {
    return new Value(form, status, presence, value, links, outliving, story);
  }

  public Value with(Story value) {
    return new Value(form, status, presence, place, links, outliving, value);
  }

  public Value outliving(@Nullable LaterUse value) {
    return new Value(form, status, presence, place, links, value, story);
  }

  public Value from(@Nullable Tree origin) {
    return with(story.from(origin));
  }

  public Value withLifetime(@Nullable Id lifetime) {
    return with(new Links(lifetime, container(), parts()));
  }

  public Value withNewLifetime() {
    return withLifetime(new Id());
  }

  public Value inContainer(@Nullable Id container) {
    return with(new Links(lifetime(), container, parts()));
  }

  public Value withParts(List<ValuePart> parts) {
    return with(new Links(lifetime(), container(), List.copyOf(parts)));
  }

  public Value plus(ValuePart part) {
    List<ValuePart> more = new ArrayList<>(parts());
    more.add(part);
    return withParts(more);
  }

  /** Equal for two values that differ only in their links and their story. */
  public Value bare() {
    return new Value(form, status, presence, place, Links.NONE, outliving, Story.NONE);
  }

  private Value with(Links value) {
    return new Value(form, status, presence, place, value, outliving, story);
  }
}
