(define (problem morning-tide)
  (:domain harbour)
  (:objects
    heron - barge
    tea salt - crate
    north market south - quay)
  (:init
    (channel north market) (channel market north)
    (channel market south) (channel south market)
    (moored heron market) (empty heron)
    (stacked tea north) (stacked salt south))
  (:goal (and (stacked tea south) (stacked salt market))))
