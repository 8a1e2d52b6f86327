<beans>
  <bean id="feed" class="news::RemoteFeed"/>
  <bean id="fallback" class="news::Fallback"/>
  <bean id="timing" class="weft::TimingInterceptor"/>

  <aop:config>
    <aop:advisor advice-ref="fallback" pointcut="execution(std::string news::Feed::*(..))" order="2"/>
    <aop:advisor advice-ref="timing" pointcut="bean(feed)" order="1"/>
  </aop:config>
</beans>
