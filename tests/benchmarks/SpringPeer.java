package bench;

import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.springframework.aop.aspectj.AspectJExpressionPointcutAdvisor;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.xml.XmlBeanDefinitionReader;
import org.springframework.context.support.GenericApplicationContext;

/** Prints Spring's fastest nanoseconds for a call with one interceptor, and milliseconds to start from args[0]. */
public class SpringPeer {
    public interface Service {
        int add(int a, int b);
        long length(String text);
    }

    public static class Target implements Service {
        public int add(int a, int b) { return a + b; }
        public long length(String text) { return text.length(); }
        public void setLabel(String text) { label = text; }
        String label;
    }

    public static class Counting implements MethodInterceptor {
        public Object invoke(MethodInvocation call) throws Throwable {
            ++before;
            Object result = call.proceed();
            ++after;
            return result;
        }
        long before, after;
    }

    static volatile int sink;

    static double call() {
        AspectJExpressionPointcutAdvisor advisor = new AspectJExpressionPointcutAdvisor();
        advisor.setExpression("execution(* *(..))");
        advisor.setAdvice(new Counting());
        ProxyFactory factory = new ProxyFactory(new Target());
        factory.addAdvisor(advisor);
        Service service = (Service) factory.getProxy();
        int calls = 2_000_000;
        double fastest = Double.MAX_VALUE;
        for (int run = 0; run < 20; ++run) {
            long start = System.nanoTime();
            int sum = 0;
            for (int i = 0; i < calls; ++i) sum += service.add(1, 2);
            sink = sum;
            fastest = Math.min(fastest, (double) (System.nanoTime() - start) / calls);
        }
        return fastest;
    }

    static double startUp(String file) {
        double fastest = Double.MAX_VALUE;
        for (int run = 0; run < 12; ++run) {
            long start = System.nanoTime();
            GenericApplicationContext context = new GenericApplicationContext();
            XmlBeanDefinitionReader reader = new XmlBeanDefinitionReader(context);
            reader.setValidating(false);
            reader.loadBeanDefinitions("file:" + file);
            context.refresh();
            fastest = Math.min(fastest, (System.nanoTime() - start) / 1e6);
            if (context.getBean("bean0") instanceof Target) throw new IllegalStateException("no proxy");
            context.close();
        }
        return fastest;
    }

    public static void main(String[] args) {
        System.out.println(call() + " " + startUp(args[0]));
    }
}
