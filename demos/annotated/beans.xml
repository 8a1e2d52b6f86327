<beans>
  <context:component-scan base-package="library"/>
  <aop:aspectj-autoproxy/>

  <bean id="logging" class="weft::LoggingInterceptor" p:redact="pin"/>
  <aop:config>
    <aop:advisor advice-ref="logging" pointcut="execution(* library::Loans::*(..))"/>
  </aop:config>
</beans>
