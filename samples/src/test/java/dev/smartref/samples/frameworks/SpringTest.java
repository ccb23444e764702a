package dev.smartref.samples.frameworks;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ExpiredRefException;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Borrowed;
import dev.smartref.testing.LeakCheck;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.aop.MethodBeforeAdvice;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.framework.autoproxy.BeanNameAutoProxyCreator;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@ExtendWith(LeakCheck.class)
class SpringTest {
  @Configuration
  static class Library {
    @Bean
    BookRef bookOwner() {
      try (PageRef cover = PageRef.make("cover")) {
        return BookRef.make("Birds", cover);
      }
    }

    @Bean(destroyMethod = "")
    @Borrowed
    Book book(BookRef owner) {
      return owner.get();
    }

    @Bean
    static BeanNameAutoProxyCreator proxies() {
      BeanNameAutoProxyCreator creator = new BeanNameAutoProxyCreator();
      creator.setBeanNames("book");
      creator.setProxyTargetClass(true);
      return creator;
    }
  }

  private final List<String> calls = new ArrayList<>();

  @Test
  void contextProxiesTheObjectAndDestroysItOnce() {
    Book target;
    try (var context = new AnnotationConfigApplicationContext(Library.class)) {
      Book book = context.getBean(Book.class);
      target = context.getBean(BookRef.class).get();
      assertThat(AopUtils.isCglibProxy(book)).isTrue();
      assertThat(book.title()).isEqualTo("Birds: cover");
      assertThat(target.events).isEmpty();
    }
    assertThat(target.events).containsExactly("release", "close").inOrder();
  }

  @Test
  @SuppressWarnings({"try", "HandleDangling"}) // It closes early, and looks at what is destroyed.
  void aliasPointsAtTheProxyAndOwnsTheObject() {
    Page target;
    try (PageRef page = PageRef.make("text");
        SharedRef<Page> advised = page.alias(proxyOf(page.get()))) {
      target = page.get();
      page.close();
      assertThat(advised.get().text()).isEqualTo("text");
      assertThat(calls).containsExactly("text");
      assertThat(target.releases()).isEqualTo(0);
    }
    assertThat(target.releases()).isEqualTo(1);
  }

  @Test
  void proxyHasNoOwnerButItsTargetHas() {
    try (PageRef page = PageRef.make("text")) {
      Page proxy = proxyOf(page.get());
      assertThrows(ExpiredRefException.class, () -> PageRef.from(proxy).close());
      try (PageRef fromThis = proxy.oneMoreOwner()) {
        assertThat(fromThis.sameTarget(page)).isTrue();
      }
    }
  }

  private Page proxyOf(Page page) {
    ProxyFactory factory = new ProxyFactory(page);
    factory.setProxyTargetClass(true);
    factory.addAdvice(
        (MethodBeforeAdvice) (method, arguments, target) -> calls.add(method.getName()));
    return (Page) factory.getProxy();
  }
}
