<beans>
  <bean id="prices" class="market::PriceList"/>

  <bean class="weft::ConfigWatcher" p:interval="50ms"/>
  <bean id="logging" class="weft::LoggingInterceptor"/>

  <aop:config keep-proxied="within(market..*)">
    <!-- <aop:advisor advice-ref="logging" pointcut="execution(* quote(..))"/> -->
  </aop:config>
</beans>
